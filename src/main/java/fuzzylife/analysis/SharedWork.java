package fuzzylife.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Work that several readers need. Each piece is done when it is first asked for, and once for each set of data. */
public final class SharedWork {
    private static final class Piece {
        final Object worker;
        long doneFor = -1;

        Piece(Object worker) {
            this.worker = worker;
        }
    }

    private final Estimation estimation;
    private final Map<Class<?>, Piece> pieces = new HashMap<>();

    SharedWork(Estimation estimation) {
        this.estimation = estimation;
    }

    /** Gives the one worker of a type, brought up to date with the estimation's latest data. */
    public <T> Supplier<T> get(Class<T> type, Supplier<T> make, Consumer<T> update) {
        Piece known = pieces.get(type);
        Piece piece = known == null ? new Piece(make.get()) : known;
        pieces.put(type, piece);
        T worker = type.cast(piece.worker);
        return () -> {
            if (piece.doneFor != estimation.runs()) {
                update.accept(worker);
                piece.doneFor = estimation.runs();
            }
            return worker;
        };
    }
}
