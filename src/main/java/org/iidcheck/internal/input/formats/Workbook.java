package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * An xlsx workbook. A worksheet is copied to tab-separated text with a line for each row, so that
 * the text readers serve it too, and their line numbers are its row numbers.
 */
public final class Workbook {
  /** Does something at each opening tag. */
  interface TagAction {
    void at(XMLStreamReader xml) throws XMLStreamException, IOException;
  }

  private final Source source;
  private final ZipFile zip;
  private final TemporaryFiles temporary;

  private Workbook(Source source, ZipFile zip, TemporaryFiles temporary) {
    this.source = source;
    this.zip = zip;
    this.temporary = temporary;
  }

  private static boolean isZip(Source source) {
    return source.startsWith("PK\3\4");
  }

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (!isZip(source)) {
      return Optional.empty();
    }
    Source text = worksheet(source, reading.temporary(), Worksheet::mostlyNumbers);
    return Optional.of(MatrixFormats.read(text, reading.withDecimal(DecimalMark.POINT)));
  }

  /** The source itself or, of a workbook, the worksheet that has all of these columns. */
  public static Source sheetAsText(Source source, List<String> columns, TemporaryFiles temporary) {
    return isZip(source)
        ? worksheet(
            source,
            temporary,
            sheet -> columns.isEmpty() ? !sheet.mostlyNumbers() : sheet.mentions(columns))
        : source;
  }

  private static Source worksheet(
      Source source, TemporaryFiles temporary, Predicate<Worksheet> likely) {
    try (ZipFile zip = new ZipFile(temporary.unpacked(source).toFile())) {
      return new Workbook(source, zip, temporary).choose(likely);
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
    if (zip.getEntry("xl/workbook.xml") == null) {
      throw source.error(
          "this zip archive is not an xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
    }
    Map<String, String> parts = new HashMap<>();
    walk(
        "xl/_rels/workbook.xml.rels",
        xml ->
            parts.put(
                attribute(xml, "Id"), attribute(xml, "Target").replaceFirst("^(/xl/)?", "xl/")));
    Map<String, String> partOfSheet = new LinkedHashMap<>();
    boolean[] from1904 = {false};
    walk(
        "xl/workbook.xml",
        xml -> {
          from1904[0] |= attribute(xml, "date1904").matches("1|true");
          if (xml.getLocalName().equals("sheet")
              && (source.worksheet() != null
                  || !attribute(xml, "state").matches("hidden|veryHidden"))) {
            partOfSheet.put(
                attribute(xml, "name"), parts.getOrDefault(attribute(xml, "id"), "missing"));
          }
        });
    Worksheet.Context context =
        new Worksheet.Context(source, sharedStrings(), dateStyles(), from1904[0]);
    List<Worksheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> entry : partOfSheet.entrySet()) {
      if (source.worksheet() == null || entry.getKey().equalsIgnoreCase(source.worksheet())) {
        try (Worksheet sheet = new Worksheet(entry.getKey(), temporary.create(), context)) {
          walk(entry.getValue(), sheet::at);
          sheets.add(sheet);
        }
      }
    }
    if (sheets.isEmpty() && source.worksheet() != null) {
      throw source.error(
          "it has no worksheet "
              + Words.quote(source.worksheet())
              + " for "
              + source.worksheetOption()
              + ". Its worksheets are "
              + Words.quote(List.copyOf(partOfSheet.keySet()))
              + ".");
    }
    sheets.removeIf(Worksheet::empty);
    if (sheets.isEmpty()) {
      throw source.error("no cell was found in it. Check that the table is in this workbook.");
    }
    List<Worksheet> candidates =
        sheets.size() == 1 ? sheets : sheets.stream().filter(likely).toList();
    if (candidates.size() != 1) {
      throw source.error(
          "it has several worksheets: "
              + Words.quote(sheets.stream().map(Worksheet::name).toList())
              + ". Choose one with "
              + source.worksheetOption()
              + ".");
    }
    return candidates.get(0).asSource(partOfSheet.size() > 1);
  }

  private List<String> sharedStrings() throws IOException, XMLStreamException {
    List<String> strings = new ArrayList<>();
    if (zip.getEntry("xl/sharedStrings.xml") != null) {
      walk(
          "xl/sharedStrings.xml",
          xml -> {
            if (xml.getLocalName().equals("si")) {
              strings.add(richText(xml));
            }
          });
    }
    return strings;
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

  /** The cell styles that show a number as a date or a time. */
  private Set<String> dateStyles() throws IOException, XMLStreamException {
    Set<String> formats =
        new HashSet<>(
            List.of("14", "15", "16", "17", "18", "19", "20", "21", "22", "45", "46", "47"));
    Set<String> styles = new HashSet<>();
    int[] index = {-1};
    if (zip.getEntry("xl/styles.xml") != null) {
      walk(
          "xl/styles.xml",
          xml -> {
            String tag = xml.getLocalName();
            if (tag.equals("numFmt")
                && attribute(xml, "formatCode")
                    .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                    .matches("(?is).*[dyh].*")) {
              formats.add(attribute(xml, "numFmtId"));
            } else if (tag.equals("cellXfs")) {
              index[0] = 0;
            } else if (tag.equals("xf") && index[0] >= 0) {
              if (formats.contains(attribute(xml, "numFmtId"))) {
                styles.add(Integer.toString(index[0]));
              }
              index[0]++;
            }
          });
    }
    return styles;
  }

  static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private void walk(String part, TagAction action) throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw new ZipException(part);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // A workbook must not be able to name other files to read.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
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
        }
      }
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(part);
      }
    }
  }
}
