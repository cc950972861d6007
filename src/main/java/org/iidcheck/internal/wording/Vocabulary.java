package org.iidcheck.internal.wording;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Terms;
import org.jspecify.annotations.Nullable;

/** Sentences are written of genes. This rewords them for a study of proteins or other features. */
public final class Vocabulary {
  /** Not in a file's name or an option, such as genes.tsv and --gene-column. */
  private static final String WORD = "(?<![\\w./-])([Gg])ene(s?)(?![\\w-]|\\.\\w)";

  private static final String QUOTED = "(?<!\\w)'[^'\\n]{1,80}'(?!\\w)";

  private final @Nullable String noun;
  private final Pattern pattern;

  /**
   * @param noun null for genes
   * @param names the user's own words, which stay as they are
   */
  Vocabulary(@Nullable String noun, Stream<String> names) {
    this.noun = noun;
    Stream<String> kept =
        names
            .filter(Pattern.compile(WORD).asPredicate())
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(name -> Pattern.quote(name) + "(?!\\w)");
    pattern =
        Pattern.compile(
            Stream.concat(kept, Stream.of(QUOTED, WORD)).collect(Collectors.joining("|")));
  }

  /** {@code otherNames} are further words of the user's, such as the study's name. */
  public static Vocabulary of(Origin origin, Design design, String... otherNames) {
    Stream<String> labels =
        Stream.concat(Stream.ofNullable(design.groups()), design.batches().stream())
            .flatMap(factor -> Stream.concat(Stream.of(factor.name()), factor.levels().stream()));
    return new Vocabulary(
        origin.featureNoun(),
        Stream.of(
                design.sampleIds().stream(),
                labels,
                Terms.names(design.adjustments()).stream(),
                Stream.of(origin.matrixName()),
                Stream.ofNullable(origin.sheetName()),
                Stream.of(otherNames))
            .flatMap(names -> names));
  }

  public List<String> reword(List<String> texts) {
    return texts.stream().map(this::reword).toList();
  }

  public String reword(String text) {
    if (noun == null) {
      return text;
    }
    String capital = noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1);
    // Only the word has groups: its first letter, and its plural's ending. Names stay whole.
    Function<MatchResult, String> own =
        found ->
            found.group(1) == null ? "$0" : (found.group(1).equals("G") ? capital : noun) + "$2";
    return pattern.matcher(text).replaceAll(own);
  }
}
