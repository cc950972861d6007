package org.iidcheck.internal.input.formats;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;

/**
 * An xlsx workbook. A worksheet is copied to tab-separated text with a line for each row, so that
 * the text readers serve it too, and their line numbers are its row numbers.
 */
final class Workbook {
  private interface TagAction {
    void at(XmlPart xml) throws XMLStreamException;
  }

  private final Source source;
  private final ZipFile zip;
  private final TemporaryFiles temporary;
  private final Map<String, ZipEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final Map<String, String> partOfSheet = new LinkedHashMap<>();
  private final List<String> strings = new ArrayList<>();
  private final CellStyles styles = new CellStyles();

  private Workbook(Source source, ZipFile zip, TemporaryFiles temporary) {
    this.source = source;
    this.zip = zip;
    this.temporary = temporary;
    zip.stream().forEach(entry -> parts.put(resolve("", entry.getName()), entry));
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
      Workbook book = new Workbook(source, zip, temporary);
      book.readSharedParts();
      return book.choose(likely).asSource(source, book.partOfSheet.size() > 1, temporary, notes);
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

  private void readSharedParts() throws IOException, XMLStreamException {
    String book = links("").getOrDefault("/officeDocument", "xl/workbook.xml");
    if (book.endsWith(".bin")) {
      throw source.error(
          "this is a binary Excel workbook (xlsb), which iidcheck does not read. Save it as xlsx or"
              + " CSV.");
    }
    if (!parts.containsKey(book) || book.matches("(word|ppt)/.*")) {
      throw source.error(
          "this zip archive is not an xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
    }
    Map<String, String> links = links(book);
    for (XmlPart xml = open(book); xml.next(); ) {
      if (xml.attribute("date1904").matches("1|true")) {
        styles.countFrom1904();
      } else if (xml.is("sheet")
          && (source.worksheet() != null || !xml.attribute("state").matches("hidden|veryHidden"))) {
        partOfSheet.put(xml.attribute("name"), links.getOrDefault(xml.attribute("id"), "missing"));
      }
    }
    walk(links.getOrDefault("/styles", "xl/styles.xml"), styles::at);
    walk(links.getOrDefault("/sharedStrings", "xl/sharedStrings.xml"), this::addString);
  }

  private void addString(XmlPart xml) throws XMLStreamException {
    if (xml.is("si")) {
      strings.add(xml.richText());
    }
  }

  private Worksheet choose(Predicate<Worksheet> likely) throws IOException, XMLStreamException {
    List<Worksheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> entry : partOfSheet.entrySet()) {
      if (source.worksheet() == null || entry.getKey().equalsIgnoreCase(source.worksheet())) {
        Worksheet sheet = new Worksheet(entry.getKey(), temporary.create(), strings, styles);
        sheet.copy(open(entry.getValue()));
        sheets.add(sheet);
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
    return candidates.get(0);
  }

  /** What a part points to, by id and by type, as "/styles". The part "" is the archive itself. */
  private Map<String, String> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, String> links = new HashMap<>();
    walk(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        xml -> {
          String target = resolve(folder, xml.attribute("Target"));
          links.put(xml.attribute("Id"), target);
          links.putIfAbsent(xml.attribute("Type").replaceFirst(".*/", "/"), target);
        });
    return links;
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

  /** Does something at each opening tag of a part, if the workbook has it. */
  private void walk(String part, TagAction action) throws IOException, XMLStreamException {
    if (parts.containsKey(part)) {
      for (XmlPart xml = open(part); xml.next(); ) {
        action.at(xml);
      }
    }
  }

  private XmlPart open(String part) throws IOException, XMLStreamException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw new ZipException(part);
    }
    return new XmlPart(source.limited(zip.getInputStream(entry)), entry.getCrc());
  }
}
