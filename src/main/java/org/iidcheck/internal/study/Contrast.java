package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Two groups to compare, as codes into the design's groups. Effects are target minus reference. */
public record Contrast(int reference, int target) {
  private static final Pattern CONTROL =
      Pattern.compile(
          "(?i)controls?|ctrl|normal|healthy|untreated|vehicle|mock|placebo|wt|wild.?type|baseline");

  /**
   * The contrast asked for or else, of just two groups, the second against the first or the
   * control.
   */
  public static Optional<Contrast> choose(Design design, @Nullable String asked) {
    Factor groups = design.groups();
    if (asked == null) {
      if (groups == null || groups.levels().size() != 2) {
        return Optional.empty();
      }
      boolean secondIsControl =
          CONTROL.matcher(groups.levels().get(1)).matches()
              && !CONTROL.matcher(groups.levels().get(0)).matches();
      return Optional.of(secondIsControl ? new Contrast(1, 0) : new Contrast(0, 1));
    }
    if (groups == null) {
      throw new UserError(
          "--contrast needs --group, the column of the sample sheet that holds its two levels.");
    }
    List<String> levels = groups.levels();
    // A level may itself hold a comma, so try each comma as the divider.
    for (int comma = asked.indexOf(','); comma >= 0; comma = asked.indexOf(',', comma + 1)) {
      int reference = levels.indexOf(asked.substring(0, comma).strip());
      int target = levels.indexOf(asked.substring(comma + 1).strip());
      if (reference >= 0 && target >= 0 && reference != target) {
        if (groups.members(reference).length + groups.members(target).length < 3) {
          throw new UserError(
              "--contrast "
                  + Words.quote(asked)
                  + " compares one sample with one. A t-test needs three samples in all.");
        }
        return Optional.of(new Contrast(reference, target));
      }
    }
    throw new UserError(
        "--contrast "
            + Words.quote(asked)
            + " must be REFERENCE,TARGET: two different levels of "
            + Words.quote(groups.name())
            + ". Its levels are "
            + Words.quote(levels)
            + ".");
  }

  /** The contrast as a vector: the weight of each group's mean. */
  public double[] weights(Factor groups) {
    double[] weights = Indices.indicator(groups.levels().size(), target);
    weights[reference] = -1;
    return weights;
  }

  /** The samples of the two groups. */
  public int[] samples(Design design) {
    return among(design.groupTerm(), Indices.upTo(design.size()));
  }

  /** Those of some samples that are in the two groups. */
  int[] among(Factor groups, int[] samples) {
    double[] weights = weights(groups);
    return Arrays.stream(samples).filter(sample -> weights[groups.codes()[sample]] != 0).toArray();
  }

  /** Every two of some groups. */
  public static List<Contrast> among(int[] groups) {
    return Arrays.stream(groups)
        .boxed()
        .flatMap(a -> Arrays.stream(groups).filter(b -> b > a).mapToObj(b -> new Contrast(a, b)))
        .toList();
  }
}
