package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.DateTimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * An xlsx workbook. A worksheet is copied to tab-separated text with a line for each row, so that
 * the text readers serve it too, and their line numbers are its row numbers.
 */
final class Workbook {
  /** Does something at each opening tag. */
  interface TagAction {
    void at(XMLStreamReader xml) throws XMLStreamException, IOException;

    /** At a closing tag that {@link #at} has not read past. */
    default void after(String tag) {}
  }

  /** One part's pointer to another. */
  private record Link(String id, String type, String part) {}

  /** Newer JDKs count every escaped character of a part against these, with low limits. */
  private static final List<String> ENTITY_LIMITS =
      List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");

  private final Source source;
  private final ZipFile zip;
  private final TemporaryFiles temporary;
  private final Notes notes;
  private final Map<String, ZipEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Workbook(Source source, ZipFile zip, TemporaryFiles temporary, Notes notes) {
    this.notes = notes;
    zip.stream().forEach(entry -> parts.put(resolve("", entry.getName()), entry));
    this.source = source;
    this.zip = zip;
    this.temporary = temporary;
  }

  /** The source itself or, of a workbook, its only worksheet or its only {@code likely} one. */
  static Source unpacked(
      Source source, Predicate<Worksheet> likely, TemporaryFiles temporary, Notes notes) {
    if (!source.startsWith("PK\3\4")) {
      if (source.worksheet() != null) {
        throw source.error("this is no xlsx workbook. Leave out {}.", source.worksheetOption());
      }
      return source;
    }
    try (ZipFile zip = new ZipFile(temporary.unpacked(source).toFile())) {
      return new Workbook(source, zip, temporary, notes).choose(likely);
    } catch (UserError e) {
      throw e;
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | DateTimeException
        | ArithmeticException e) {
      throw new UserError(
          source.name()
              + ": this workbook is cut short or damaged. Copy it again, or save it again from"
              + " Excel.",
          e);
    }
  }

  private Source choose(Predicate<Worksheet> likely) throws IOException, XMLStreamException {
    String book = partOfType(links(""), "officeDocument", "xl/workbook.xml");
    if (book.endsWith(".bin")) {
      throw source.error(
          "this is a binary Excel workbook (xlsb), which iidcheck does not read. Save it as xlsx or"
              + " CSV.");
    }
    if (!parts.containsKey(book) || book.matches("(word|ppt)/.*")) {
      throw source.error(
          "this zip archive is not an xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
    }
    List<Link> links = links(book);
    Map<String, String> partOfId = new HashMap<>();
    links.forEach(link -> partOfId.put(link.id(), link.part()));
    Map<String, String> partOfSheet = new LinkedHashMap<>();
    boolean[] from1904 = {false};
    walk(
        book,
        xml -> {
          from1904[0] |= attribute(xml, "date1904").matches("1|true");
          if (xml.getLocalName().equals("sheet")
              && (source.worksheet() != null
                  || !attribute(xml, "state").matches("hidden|veryHidden"))) {
            partOfSheet.put(
                attribute(xml, "name"), partOfId.getOrDefault(attribute(xml, "id"), "missing"));
          }
        });
    CellStyles styles = new CellStyles(from1904[0]);
    walkIfPresent(partOfType(links, "styles", "xl/styles.xml"), styles::at);
    Worksheet.Context context =
        new Worksheet.Context(
            source,
            sharedStrings(partOfType(links, "sharedStrings", "xl/sharedStrings.xml")),
            styles);
    List<Worksheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> entry : partOfSheet.entrySet()) {
      if (source.worksheet() == null || entry.getKey().equalsIgnoreCase(source.worksheet())) {
        sheets.add(copy(entry.getKey(), entry.getValue(), context, List.of()));
      }
    }
    if (sheets.isEmpty() && source.worksheet() != null) {
      throw source.error(
          "it has no worksheet '{}' for {}. Its worksheets are '{}'.",
          source.worksheet(),
          source.worksheetOption(),
          List.copyOf(partOfSheet.keySet()));
    }
    sheets.removeIf(Worksheet::empty);
    if (sheets.isEmpty()) {
      throw source.error("no cell was found in it. Check that the table is in this workbook.");
    }
    List<Worksheet> candidates =
        sheets.size() == 1 ? sheets : sheets.stream().filter(likely).toList();
    if (candidates.size() != 1) {
      throw source.error(
          "it has several worksheets: '{}'. Choose one with {}.",
          sheets.stream().map(Worksheet::name).toList(),
          source.worksheetOption());
    }
    Worksheet chosen = candidates.get(0);
    if (!chosen.ranges().isEmpty()) {
      chosen =
          copy(
              chosen.name(),
              Objects.requireNonNull(partOfSheet.get(chosen.name())),
              context,
              chosen.ranges());
    }
    if (chosen.filledByMerging() > 0) {
      notes.decide(
          "In worksheet '{}', {} took the value that is shown across them.",
          chosen.name(),
          Words.count(chosen.filledByMerging(), "merged cell"));
    }
    return chosen.asSource(partOfSheet.size() > 1);
  }

  private Worksheet copy(
      String name, String part, Worksheet.Context context, List<MergedCells.Range> merged)
      throws IOException, XMLStreamException {
    try (Worksheet sheet = new Worksheet(name, temporary.create(), context, merged)) {
      walk(part, sheet);
      return sheet;
    }
  }

  /** What a part points to. The part "" is the archive itself. */
  private List<Link> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    List<Link> links = new ArrayList<>();
    walkIfPresent(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        xml ->
            links.add(
                new Link(
                    attribute(xml, "Id"),
                    attribute(xml, "Type"),
                    resolve(folder, attribute(xml, "Target")))));
    return links;
  }

  private static String partOfType(List<Link> links, String type, String usual) {
    return links.stream()
        .filter(link -> link.type().endsWith("/" + type))
        .map(Link::part)
        .findFirst()
        .orElse(usual);
  }

  /** A part's name from the archive's root. */
  private static String resolve(String folder, String target) {
    String path = target.replace('\\', '/').replace("%20", " ");
    Deque<String> names = new ArrayDeque<>();
    for (String name : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }

  private List<String> sharedStrings(String part) throws IOException, XMLStreamException {
    List<String> strings = new ArrayList<>();
    walkIfPresent(
        part,
        xml -> {
          if (xml.getLocalName().equals("si")) {
            strings.add(richText(xml));
          }
        });
    return strings;
  }

  /** Reads past the element that has just opened. */
  static void skip(XMLStreamReader xml) throws XMLStreamException {
    int depth = 1;
    while (depth > 0) {
      xml.next();
      depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
    }
  }

  /** The text of a string element's runs, without its phonetic guides. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals(element)) {
      if (xml.hasName() && xml.getLocalName().equals("rPh")) {
        phonetic = xml.isStartElement();
      } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
        text.append(xml.getElementText());
      }
    }
    return text.toString().replace("_x000D_", " ");
  }

  static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private void walkIfPresent(String part, TagAction action) throws IOException, XMLStreamException {
    if (parts.containsKey(part)) {
      walk(part, action);
    }
  }

  private void walk(String part, TagAction action) throws IOException, XMLStreamException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw new ZipException(part);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // A workbook must not be able to name other files to read.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD no entity can be defined, so none can expand.
    ENTITY_LIMITS.forEach(limit -> factory.setProperty(limit, "0"));
    // ZipFile checks no checksum itself, and a damaged digit would be read as a value.
    try (CheckedInputStream in =
        new CheckedInputStream(source.limited(zip.getInputStream(entry)), new CRC32())) {
      BufferedReader text = new BufferedReader(new InputStreamReader(in, UTF_8));
      text.mark(1);
      if (text.read() != '\ufeff') {
        text.reset();
      }
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          action.at(xml);
        } else if (xml.isEndElement()) {
          action.after(xml.getLocalName());
        }
      }
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(part);
      }
    }
  }
}
