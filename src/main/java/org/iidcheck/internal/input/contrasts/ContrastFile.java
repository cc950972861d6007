package org.iidcheck.internal.input.contrasts;

import java.util.List;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.formats.TemporaryFiles;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Progress;

/** Reads nf-core/differentialabundance's contrasts file, whose form it tells by content. */
public final class ContrastFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern YAML =
      Pattern.compile("(?m)(?:^|\\A\\s*\\{)[ \\t]*[\"']?contrasts[\"']?[ \\t]*:");

  private ContrastFile() {}

  public static List<Entry> read(Source given, Progress progress) {
    try (TemporaryFiles temporary = new TemporaryFiles()) {
      Source source = temporary.rereadable(given);
      if (source.head(MOST_BYTES + 1).length > MOST_BYTES) {
        throw source.error(
            "this is too large for a contrasts file. Check the path of --contrasts.");
      }
      String text = Delimiters.start(source, 4 * MOST_BYTES);
      List<Fields> contrasts =
          YAML.matcher(text).find()
              ? new ContrastYaml(source).read(text)
              : ContrastTable.read(source);
      if (contrasts.isEmpty()) {
        throw source.error("it lists no contrast. Add one.");
      }
      source.noteGuessedEncoding(progress);
      return contrasts.stream().map(Fields::toEntry).toList();
    }
  }
}
