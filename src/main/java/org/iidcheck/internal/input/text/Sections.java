package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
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
    if (source.text(1 << 16).lines().noneMatch(HEADING.asMatchPredicate())) {
      return source;
    }
    try {
      Path copy = temporary.create();
      String section = copy(source, copy);
      if (section.isEmpty()) {
        return source;
      }
      notes.decide("Read the section [{}] of {}.", section, Origin.fileName(source.name()));
      return source.at(copy);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** Returns the section's name. Bytes pass through as they are, whatever their encoding. */
  private static String copy(Source source, Path copy) throws IOException {
    String section = "";
    boolean inTable = false;
    try (BufferedReader in = new BufferedReader(new InputStreamReader(source.bytes(), ISO_8859_1));
        Writer out = Files.newBufferedWriter(copy, ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Matcher heading = HEADING.matcher(line.replace(Source.UTF_8_MARK, ""));
        if (heading.matches()) {
          inTable = section.isEmpty() && Role.TABLE.is(heading.group(1).replaceFirst(".*_", ""));
          section = inTable ? heading.group(1) : section;
        }
        out.write(
            inTable && !heading.matches() && !SETTING.matcher(line).matches() ? line + "\n" : "\n");
      }
    }
    return section;
  }
}
