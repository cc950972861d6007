package org.iidcheck.internal.input.contrasts;

import java.util.List;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.text.Encodings;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.util.Progress;

/**
 * nf-core/differentialabundance's contrasts file, whose form is told by its content.
 *
 * @param unread a table's other columns, and YAML's keys that only describe
 */
public record ContrastFile(List<Entry> entries, List<String> unread) {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern YAML =
      Pattern.compile("(?m)(?:^|\\A\\s*\\{)[ \\t]*[\"']?contrasts[\"']?[ \\t]*:");

  public static ContrastFile read(Source given, Progress progress) {
    try (TemporaryFiles temporary = new TemporaryFiles()) {
      Source source = Encodings.narrowed(temporary.rereadable(given), temporary);
      if (source.head(MOST_BYTES + 1).length > MOST_BYTES) {
        throw source.error(
            "this is too large for a contrasts file. Check the path of --contrasts.");
      }
      String text = source.text(MOST_BYTES);
      boolean yaml = YAML.matcher(text).find();
      ContrastFile file = yaml ? new ContrastYaml(source).read(text) : ContrastTable.read(source);
      if (file.entries.isEmpty()) {
        throw source.error("it lists no contrast. Add one.");
      }
      Encodings.noteGuess(source, progress);
      return file;
    }
  }
}
