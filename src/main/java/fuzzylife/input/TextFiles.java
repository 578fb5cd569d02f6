package fuzzylife.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one place where a user's bytes become text. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads a file or a pipe, and refuses one above the limit without reading it all. */
    public static byte[] read(String name, int mostBytes) {
        Path path = Path.of(name);
        if (Files.isDirectory(path)) {
            throw new BadInput(name + " is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            if (Files.isRegularFile(path) && Files.size(path) > mostBytes) {
                throw tooLarge(name, mostBytes);
            }
            return read(name, in, mostBytes);
        } catch (NoSuchFileException missing) {
            throw new BadInput(name + ": no such file");
        } catch (IOException unreadable) {
            throw new BadInput(name + " cannot be read: " + unreadable);
        }
    }

    public static byte[] read(String name, InputStream in, int mostBytes) throws IOException {
        byte[] bytes = in.readNBytes(mostBytes + 1);
        if (bytes.length > mostBytes) {
            throw tooLarge(name, mostBytes);
        }
        return bytes;
    }

    private static BadInput tooLarge(String name, int mostBytes) {
        return new BadInput(name + " is larger than the limit of " + (mostBytes >> 20) + " MB");
    }

    /**
     * Decodes UTF-16 and UTF-32, known by a byte-order mark or by their zero bytes. Other text is UTF-8 if it can be,
     * and otherwise in the code page {@code legacy}. All line ends become \n.
     */
    public static String decode(String name, byte[] bytes, Charset legacy) {
        Charset wide = wideEncoding(bytes);
        String text = wide == null ? new String(bytes, StandardCharsets.UTF_8) : "";
        try {
            if (wide != null || text.indexOf('\uFFFD') >= 0) {
                text = (wide == null ? StandardCharsets.UTF_8 : wide)
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            }
        } catch (CharacterCodingException other) {
            if (wide != null) {
                throw new BadInput(name + " begins as " + wide + " text but is damaged or cut short");
            }
            // A stray byte in a UTF-8 file must not turn all its other accents into pairs of letters.
            long broken =
                    text.chars().filter(character -> character == '\uFFFD').count();
            text = text.chars().filter(character -> character > 127).count() >= 2 * broken
                    ? text
                    : new String(bytes, legacy);
        }
        if (text.indexOf('\0') >= 0) {
            throw new BadInput(name + " is not a text file");
        }
        // U+FEFF is the byte-order mark, and U+001A the end-of-file mark of DOS.
        return text.replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\u001A", "");
    }

    public static String decode(String name, byte[] bytes) {
        return decode(name, bytes, Charset.forName("windows-1252"));
    }

    private static @Nullable Charset wideEncoding(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) ? StandardCharsets.UTF_16BE : null;
    }
}
