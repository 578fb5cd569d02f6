package fuzzylife.input;

/** Something that a user gave is wrong. The message names the place, the cause and, where it can, the fix. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
        super(message);
    }

    public static BadInput at(String file, long line, String problem) {
        return new BadInput(file + ", line " + line + ": " + problem);
    }

    /** A user's text for a message: quoted, on one line and not too long. */
    public static String quote(String text) {
        String flat = text.replaceAll("\\p{Cntrl}", " ");
        return "'" + (flat.length() > 60 ? flat.substring(0, 57) + "..." : flat) + "'";
    }
}
