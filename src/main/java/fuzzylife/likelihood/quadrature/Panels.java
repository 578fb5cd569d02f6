package fuzzylife.likelihood.quadrature;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * Stretches of time on which a membership function is straight, each owned by one row.
 *
 * <p>Where most rows have the same pieces, the panels begin with layers: each piece of every row, in the rows' order,
 * so that vectors can add them up. A layer's panels never move; one that is missing or divided is a hole, of width 0.
 */
final class Panels {
    static final double WIDEST_LINEAR_RATIO = 2.5;

    private static final double LEAST_TIME = 1e-290;
    private static final int PIECES = 3;
    private static final int FEWEST_LAYERED_ROWS = 16;

    int size;
    int rows;
    int layers;
    /** How many panels cover a whole row, with the membership built into their rule. It is {@code rows} or 0. */
    int whole;
    /** Whether mass that counts lies too near zero for a double to reach. */
    boolean hasUnderflowed;

    /** The row that owns each panel. It is set only for the panels after the layers. */
    int[] owner = new int[0];

    double[] start = new double[0];
    double[] width = start;
    /** The membership at the start, times the width. */
    double[] base = start;
    /** The membership's rise over the panel, times the width. */
    double[] rise = start;

    int[] holes = owner;
    int holeCount;

    private final boolean singular;
    private final int[] rowsWithPiece = new int[PIECES];

    Panels(boolean singular) {
        this.singular = singular;
    }

    /** The number of panels in layers. */
    int layered() {
        return layers * rows;
    }

    int ownerOf(int panel) {
        return panel < layered() ? panel % rows : owner[panel];
    }

    private void clear(int newRows, int newLayers) {
        rows = newRows;
        layers = newLayers;
        size = layered();
        whole = 0;
        holeCount = 0;
        hasUnderflowed = false;
        reserve();
    }

    private void reserve() {
        if (size + Kernels.LANES >= owner.length) {
            int capacity = size + size / 2 + 8 * Kernels.LANES;
            owner = Arrays.copyOf(owner, capacity);
            start = Arrays.copyOf(start, capacity);
            width = Arrays.copyOf(width, capacity);
            base = Arrays.copyOf(base, capacity);
            rise = Arrays.copyOf(rise, capacity);
            holes = Arrays.copyOf(holes, capacity);
        }
    }

    /** Starts from one layer of whole rows, all above zero. */
    void setWholeRows(Rows source, int count) {
        clear(count, 1);
        whole = count;
        if (source.mayEndBefore(LEAST_TIME)) {
            noteUnderflow(source.corners[3]);
        }
        System.arraycopy(source.corners[0], 0, start, 0, count);
        Kernels.COLUMNS.combine(source.corners[3], 1, source.corners[0], -1, width, Kernels.padded(count));
        System.arraycopy(width, 0, base, 0, count);
        Arrays.fill(rise, 0, count, 0);
    }

    private void noteUnderflow(double[] corner) {
        for (int row = 0; row < rows; row++) {
            hasUnderflowed |= corner[row] > 0 && corner[row] < LEAST_TIME;
        }
    }

    /** Starts from the straight pieces of rows. */
    void setPieces(Rows source, int count) {
        clear(count, count < FEWEST_LAYERED_ROWS ? 0 : countLayers(source, count));
        if (layers == 0) {
            for (int row = 0; row < count; row++) {
                addPieces(source, row);
            }
            return;
        }
        for (int piece = 0, first = 0; first < layered(); piece++) {
            if (rowsWithPiece[piece] > 0) {
                setLayer(source, piece, first);
                first += count;
            }
        }
        if (rowsWithPiece[0] == 0) {
            noteUnderflow(source.corners[1]);
        }
    }

    /**
     * The number of layers: one for each of the rising side, core and falling side that any row has. It is 0 if more
     * than a quarter of their panels would be holes.
     */
    private int countLayers(Rows source, int count) {
        int kinds = 0;
        int pieces = 0;
        for (int piece = 0; piece < PIECES; piece++) {
            rowsWithPiece[piece] = countPieces(source.corners[piece], source.corners[piece + 1], count);
            kinds += rowsWithPiece[piece] > 0 ? 1 : 0;
            pieces += rowsWithPiece[piece];
        }
        return 4 * pieces >= 3 * kinds * count ? kinds : 0;
    }

    private static int countPieces(double[] from, double[] to, int rows) {
        int count = 0;
        for (int row = 0; row < rows; row++) {
            if (to[row] > from[row] && to[row] < Double.POSITIVE_INFINITY) {
                count++;
            }
        }
        return count;
    }

    private void setLayer(Rows source, int piece, int first) {
        double[] from = source.corners[piece];
        double[] to = source.corners[piece + 1];
        double early = piece == 0 ? 0 : 1;
        double late = piece == 2 ? 0 : 1;
        boolean mayBeEndless = piece > 0 && source.anyCensored();
        for (int row = 0; row < rows; row++) {
            if ((mayBeEndless && source.isCensored(row))
                    || !set(first + row, from[row], to[row], early, late, source.entry(row))) {
                start[first + row] = 1;
                makeHole(first + row);
            }
        }
    }

    /** Adds the straight pieces of a row, all but an endless core. */
    void addPieces(Rows source, int row) {
        double[][] corners = source.corners;
        double entry = source.entry(row);
        add(row, corners[0][row], corners[1][row], 0, 1, entry);
        if (!source.isCensored(row)) {
            add(row, corners[1][row], corners[2][row], 1, 1, entry);
            add(row, corners[2][row], corners[3][row], 1, 0, entry);
        }
    }

    /** Adds the part of a panel between two times. */
    void addPart(int panel, double from, double to) {
        add(ownerOf(panel), from, to, membership(panel, from), membership(panel, to), 0);
    }

    private void add(int row, double from, double to, double first, double last, double entry) {
        if (set(size, from, to, first, last, entry)) {
            owner[size++] = row;
            reserve();
        }
    }

    /**
     * Sets a panel to the part after {@code entry} of a stretch whose membership goes from {@code first} to
     * {@code last}. Returns false if that part is empty.
     */
    private boolean set(int panel, double from, double to, double first, double last, double entry) {
        if (to <= entry) {
            return false;
        }
        hasUnderflowed |= to < LEAST_TIME;
        if (to <= from) {
            return false;
        }
        boolean clipped = from < entry;
        double height = clipped ? first + (last - first) * (entry - from) / (to - from) : first;
        start[panel] = clipped ? entry : from;
        double length = to - start[panel];
        width[panel] = length;
        base[panel] = height * length;
        rise[panel] = (last - height) * length;
        return true;
    }

    void makeHole(int panel) {
        // Any positive time will do for its nodes; zero would send the logarithms through their slower pass.
        start[panel] = start[panel] > 0 ? start[panel] : width[panel];
        width[panel] = 0;
        holes[holeCount++] = panel;
    }

    void move(int from, int to) {
        owner[to] = owner[from];
        start[to] = start[from];
        width[to] = width[from];
        base[to] = base[from];
        rise[to] = rise[from];
    }

    double end(int panel) {
        return start[panel] + width[panel];
    }

    double membership(int panel, double time) {
        double height = base[panel] + rise[panel] * ((time - start[panel]) / width[panel]);
        return (height <= 0 ? 0 : height) / width[panel];
    }

    /** Whether the density may be singular at zero, and the panel's ends differ by a large factor. */
    boolean isWide(int panel) {
        return singular && width[panel] > (WIDEST_LINEAR_RATIO - 1) * start[panel];
    }

    /** The first wide panel from {@code from} on, or {@code to}. */
    int nextWide(int from, int to) {
        for (int panel = singular ? from : to; panel < to; panel++) {
            if (isWide(panel)) {
                return panel;
            }
        }
        return to;
    }

    /** The first panel from {@code from} on that starts at {@code time} or before, or {@code to}. */
    int nextStartedBy(double time, int from, int to) {
        for (int panel = time == Double.NEGATIVE_INFINITY ? to : from; panel < to; panel++) {
            if (start[panel] <= time && width[panel] > 0) {
                return panel;
            }
        }
        return to;
    }

    double logLength(int panel) {
        return Elementary.log(end(panel) / start[panel]);
    }
}
