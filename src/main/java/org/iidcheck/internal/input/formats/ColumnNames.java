package org.iidcheck.internal.input.formats;

import java.util.regex.Pattern;
import org.iidcheck.internal.input.text.Role;

/** What the make of a column's name says about it, beyond its {@link Role}. */
final class ColumnNames {
  /** A word of a name such as "mean_ctl" or "log2FC a vs b". */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(?<![a-z])(mean|average|avg|median|stdev|sum|log2?.?fc|(log2)?fold.?change|p.?val(ue)?|q.?value|padj|fdr)(?![a-z])");

  private ColumnNames() {}

  static boolean geneAnnotation(String name) {
    return Role.ANNOTATION.is(name) || Role.TEST_RESULT.is(name);
  }

  static boolean summary(String name) {
    return SUMMARY.matcher(name).find();
  }

  /** Most samples' names hold a digit, and few annotations' do. */
  static boolean numbered(String name) {
    return name.chars().anyMatch(Character::isDigit);
  }

  /** Such as a0_a for s12_ctl. */
  static String shape(String name) {
    return name.replaceAll("\\p{L}+", "a").replaceAll("\\d+", "0");
  }
}
