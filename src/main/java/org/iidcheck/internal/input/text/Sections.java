package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Origin;

/**
 * Instruments write files in sections, such as [Header] and [Results], of which one is the table.
 */
public final class Sections {
  private static final Pattern HEADING = Pattern.compile("\"?\\[([\\w ]+)]\"?[\\s,;\"]*");
  private static final Pattern SETTING = Pattern.compile("\"?[^\t,;=]+ =[^\t,;]*[\\s,;\"]*");

  private Sections() {}

  /** The table's section alone, on the lines that it had; the source itself if there is none. */
  public static Source table(Source source, TemporaryFiles temporary, Notes notes) {
    boolean sectioned = source.text(1 << 16).lines().anyMatch(HEADING.asMatchPredicate());
    return sectioned ? source.read(in -> copy(source, in, temporary.create(), notes)) : source;
  }

  /** Bytes pass through as they are, whatever their encoding. */
  private static Source copy(Source source, InputStream bytes, Path copy, Notes notes)
      throws IOException {
    boolean found = false;
    boolean inTable = false;
    BufferedReader in = new BufferedReader(new InputStreamReader(bytes, ISO_8859_1));
    try (Writer out = Files.newBufferedWriter(copy, ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Matcher heading = HEADING.matcher(line.replace(Source.UTF_8_MARK, ""));
        if (heading.matches()) {
          inTable = !found && Role.TABLE.is(heading.group(1).replaceFirst(".*_", ""));
          if (inTable) {
            found = true;
            notes.decide(
                "Read the section [{}] of {}.", heading.group(1), Origin.fileName(source.name()));
          }
        }
        out.write(
            inTable && !heading.matches() && !SETTING.matcher(line).matches() ? line + "\n" : "\n");
      }
    }
    return found ? source.at(copy) : source;
  }
}
