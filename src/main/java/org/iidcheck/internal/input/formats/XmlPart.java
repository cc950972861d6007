package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One part of a workbook, read from tag to tag. Its stream closes with the archive. */
final class XmlPart {
  /** Newer JDKs count every escaped character of a part against these, with low limits. */
  private static final List<String> ENTITY_LIMITS =
      List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");

  private final CheckedInputStream in;
  private final long checksum;
  private final XMLStreamReader xml;

  XmlPart(InputStream bytes, long checksum) throws IOException, XMLStreamException {
    this.in = new CheckedInputStream(bytes, new CRC32());
    this.checksum = checksum;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // A workbook must not be able to name other files to read.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD no entity can be defined, so none can expand.
    ENTITY_LIMITS.forEach(limit -> factory.setProperty(limit, "0"));
    BufferedReader text = new BufferedReader(new InputStreamReader(in, UTF_8));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    this.xml = factory.createXMLStreamReader(text);
  }

  /** Moves to the next opening tag; false at the end of the part. */
  boolean next() throws XMLStreamException {
    return nextWithin("");
  }

  /** The same within an element. Extensions and phonetic guides are passed over. */
  boolean nextWithin(String element) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamReader.END_ELEMENT && is(element)) {
        return false;
      } else if (xml.isStartElement() && (is("extLst") || is("rPh"))) {
        skip();
      } else if (xml.isStartElement()) {
        return true;
      }
    }
    // ZipFile checks no checksum itself, and a damaged digit would be read as a value.
    if (in.getChecksum().getValue() != checksum) {
      throw new XMLStreamException("The checksum is wrong.");
    }
    return false;
  }

  private void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      xml.next();
      depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
    }
  }

  boolean is(String tag) {
    return xml.getLocalName().equals(tag);
  }

  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** The text of all runs of a string element. */
  String richText() throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder runs = new StringBuilder();
    while (nextWithin(element)) {
      runs.append(is("t") ? text() : "");
    }
    return runs.toString().replace("_x000D_", " ");
  }
}
