package fuzzylife.input;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.BoundedInputStream;

/** The XML parts of an xlsx file, which is a zip archive. */
final class Archive {
    private static final long MOST_UNPACKED_BYTES = 1L << 30;

    /** Reads one part. */
    interface PartReader {
        void read(XMLStreamReader xml) throws XMLStreamException;
    }

    /** A link from one part to another, whose kind is the last word of its type, such as {@code styles}. */
    record Link(String id, String kind, String part) {}

    private final String file;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final XMLInputFactory parsers = new InputFactoryImpl();

    Archive(String file, byte[] bytes) {
        this.file = file;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
        } catch (IOException broken) {
            throw unreadable("its archive is damaged or cut short");
        }
        Collections.list(zip.getEntries())
                .forEach(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
        if (entries.values().stream().mapToDouble(ZipArchiveEntry::getSize).sum() > MOST_UNPACKED_BYTES) {
            throw new BadInput(file + " unpacks to more than the limit of 1 GB");
        }
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    BadInput unreadable(String reason) {
        return new BadInput(file + " cannot be read as an xlsx workbook (" + reason + "); save it as xlsx or CSV");
    }

    boolean has(String part) {
        return entries.containsKey(part);
    }

    void read(String part, PartReader reader) {
        ZipArchiveEntry entry = entries.get(part);
        if (entry == null) {
            throw unreadable("it has no part " + BadInput.quote(part));
        }
        // The limit was checked against the declared sizes, so no more than those is read.
        try (InputStream in = BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setMaxCount(entry.getSize())
                .get()) {
            reader.read(parsers.createXMLStreamReader(in));
        } catch (IOException
                | XMLStreamException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | com.fasterxml.aalto.UncheckedStreamException broken) {
            throw unreadable("its part " + BadInput.quote(part) + " is damaged");
        }
    }

    /** Visits the start of every element of a part. */
    void visit(String part, PartReader visitor) {
        read(part, xml -> {
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT) {
                    visitor.read(xml);
                }
            }
        });
    }

    /** The links of a part, or of the whole archive for the empty name. */
    List<Link> links(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        List<Link> links = new ArrayList<>();
        visit(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            if (xml.getLocalName().equals("Relationship")
                    && attribute(xml, "TargetMode").matches("|Internal")) {
                String target = URI.create("/" + folder)
                        .resolve(attribute(xml, "Target").replace(" ", "%20"))
                        .getPath();
                links.add(new Link(
                        attribute(xml, "Id"),
                        attribute(xml, "Type").replaceFirst(".*/", ""),
                        String.valueOf(target).substring(1)));
            }
        });
        return links;
    }

    /** The value of an attribute in any namespace; empty if there is none. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }
}
