package org.iidcheck.internal.input.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's name, split into what was measured and in which sample: "LFQ intensity s1", or "s1
 * Peak area". Only words for quantities split a name, so "ctl_1" and "trt_1" stay two samples.
 */
public record QuantityName(String quantity, String sample) {
  /** The patterns that split names would take long over a longer one. */
  public static final int LONGEST_NAME = 300;

  private static final String GAP = "[^\\p{L}\\p{N}]";
  private static final String BEFORE =
      "(?:max)?lfq|reporter|unique|total|razor|spectral|peak|normali[sz]ed|norm|raw|read|expected"
          + "|est|group|scaled|log2|log10|avg|ms1|ms2|ms.?ms|sequence|detection|bead|(?:un)?methylated";
  private static final String NOUN =
      "intensity|intensities|abundances?|area|height|quantity|ibaq|counts?|reads|numreads|tpm|fpkm"
          + "|rpkm|cpm|ratio|peptides|psms?|coverage|signal|npx|pval|stderr|nbeads"
          + "|avg.beta|beta.values?|(?:un)?meth(?:ylated)?";
  private static final String AFTER =
      "corrected|normali[sz]ed|grouped|scaled|cv|fragment|(?<=area.)ms1|(?<=signal.)[ab]|" + NOUN;
  private static final String QUANTITY =
      String.format(
          "(?:(?:%2$s)%1$s{0,3}){0,4}(?:%3$s)(?:%1$s{1,3}(?:%4$s)\\)?){0,3}",
          GAP, BEFORE, NOUN, AFTER);

  private static final Pattern WHOLE = Pattern.compile("(?i)" + QUANTITY);
  private static final Pattern ANY_NOUN = Pattern.compile("(?i)" + NOUN + "|P(?:G|EP)[.]");

  /** Spectronaut's fields, such as PG.Quantity, need no known word. */
  private static final Pattern FIELD = Pattern.compile("(.+?)[.]((?:PG|PEP)[.][A-Z].*)");

  private static final Pattern LEADING =
      Pattern.compile("(?is)(" + QUANTITY + ")[ ._:]++(.*[\\p{L}\\p{N}].*)");
  private static final Pattern TRAILING =
      Pattern.compile("(?is)(.+?)[ ._:(-]{1,3}(" + QUANTITY + ")\\)?");

  /** Null for a name that says only one of the two. */
  public static @Nullable QuantityName of(String name) {
    if (name.length() > LONGEST_NAME || !ANY_NOUN.matcher(name).find() || isQuantity(name)) {
      return null;
    }
    for (Pattern pattern : List.of(FIELD, LEADING, TRAILING)) {
      Matcher parts = pattern.matcher(name);
      if (parts.matches()) {
        return pattern.equals(LEADING)
            ? new QuantityName(parts.group(1), parts.group(2))
            : new QuantityName(parts.group(2), parts.group(1));
      }
    }
    return null;
  }

  /** Whether the name is of a quantity alone, such as "TPM". */
  public static boolean isQuantity(String name) {
    return WHOLE.matcher(name).matches();
  }

  /** The name without its quantity, or the run's number that some tools put in front. */
  public static String sampleIn(String name) {
    QuantityName parts = of(name);
    return parts == null
        ? name
        : parts.sample().replaceFirst("^(\\[\\d+] ?|X[.]\\d+[.][.]|datafile[:.])", "");
  }
}
