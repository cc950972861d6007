package org.iidcheck.internal.report;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.iidcheck.internal.util.Words;

/** A study's name, spelled so that MultiQC shows all of it and runs none of it. */
final class MultiQcName {
  /** The word joiner, which has no width. */
  private static final String JOINER = "\u2060";

  /**
   * MultiQC takes a row's name for a file's: it cuts it at what looks like a tool's ending, and
   * then keeps one row of each name. These are the places that a joiner hides from its
   * fn_clean_exts and fn_clean_trim.
   */
  private static final Pattern CUTS =
      Pattern.compile(
          String.join(
              "|",
              "(?<=\\.)(?=[A-Za-z])",
              "(?<=_)(?=bismark|counts|coverage_metrics|duprate|fastqc|gopeaks|NanoStats"
                  + "|overall_mean_cov|slamdunk|star_aligned|SummaryStatistics|tophat|vep)",
              "(?<=A)(?=ligned)|(?<=R)(?=eadsPerGene)|(?<=c)(?=cs)|(?<=\\|)(?= stdin)",
              "^(?=[.:_\\s\\p{Z}-]|runs_|short_summary_)",
              "(?<=[.:_\\s\\p{Z}-]|_matrix|_mqc|_summary|_trimmed|_val)\\z"));

  private MultiQcName() {}

  static String of(String name) {
    return CUTS.matcher(inert(name)).replaceAll(JOINER);
  }

  /**
   * MultiQC pastes the name into its page unescaped, and drops all before a slash, so these get
   * look-alike characters.
   */
  private static String inert(String name) {
    return StringUtils.replaceChars(Words.printable(name), "<>&\"'/", "‹›＆”’∕");
  }
}
