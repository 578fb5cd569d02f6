package fuzzylife.fit;

/** The data are well formed, but admit no estimate. The message says why. */
public final class NoEstimate extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoEstimate(String message) {
        super(message);
    }
}
