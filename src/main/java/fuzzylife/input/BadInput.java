package fuzzylife.input;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** Something that a user gave is wrong. The message names the place, the cause and, where it can, the fix. */
@API(status = STABLE, since = "1.0")
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
        super(message);
    }

    @API(status = INTERNAL)
    public static BadInput at(String file, long line, String problem) {
        return new BadInput(file + ", line " + line + ": " + problem);
    }

    /** A user's text for a message: quoted, on one line and not too long. */
    @API(status = INTERNAL)
    public static String quote(String text) {
        String flat = text.replaceAll("\\p{Cntrl}", " ");
        return "'" + (flat.length() > 60 ? flat.substring(0, 57) + "..." : flat) + "'";
    }
}
