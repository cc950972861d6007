package org.iidcheck.internal.input.contrasts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * An R formula that is a sum of columns, and the difference of its coefficients that is wanted.
 *
 * @param coefficients the target's, then the reference's if that is named
 */
public record Formula(List<String> columns, boolean intercept, List<String> coefficients) {
  private static final String NAME = "`[^`]+`|(?:\\p{L}|\\.[\\p{L}_.])[\\p{L}\\p{N}_.]*";
  private static final Pattern TERM = Pattern.compile("\\G\\s*([~+-])\\s*(" + NAME + "|[01])");
  private static final Pattern DIFFERENCE =
      Pattern.compile("\\s*(" + NAME + ")\\s*(?:-\\s*(" + NAME + ")\\s*)?");

  static Formula parse(String formula, String difference, Function<String, UserError> error) {
    List<String> columns = new ArrayList<>();
    boolean intercept = true;
    int end = 0;
    Matcher term = TERM.matcher(formula.replaceFirst("^~\\s*(?=-)", "~1"));
    while (term.find() && term.group(1).equals("~") == (end == 0)) {
      String signed = term.group(1).replace('~', '+') + term.group(2);
      if (signed.equals("+0") || signed.equals("-1")) {
        intercept = false;
      } else if (signed.startsWith("-")) {
        break;
      } else if (!signed.equals("+1")) {
        columns.add(term.group(2).replace("`", ""));
      }
      end = term.end();
    }
    if (end < term.regionEnd() || columns.isEmpty()) {
      throw error.apply(
          "has the formula "
              + Words.quote(formula)
              + ", which is not a sum of columns such as '~ condition + sex'. For an interaction,"
              + " add a column that joins the two, and compare its levels. For a random effect,"
              + " give its column as --subject.");
    }
    Matcher parts = DIFFERENCE.matcher(difference);
    if (!parts.matches()) {
      throw error.apply(
          "has the make_contrasts_str "
              + Words.quote(difference)
              + ", which does not compare two levels. Write it as 'conditionB - conditionA'.");
    }
    return new Formula(
        columns,
        intercept,
        Stream.of(parts.group(1), parts.group(2)).filter(Objects::nonNull).toList());
  }

  /** The variable, the reference and the target, given the formula's columns in its order. */
  List<String> comparison(List<SheetColumn> found, Entry entry) {
    List<Level> named = coefficients.stream().map(name -> level(name, found, entry)).toList();
    Level target = named.get(0);
    if (named.size() == 2 && !named.get(1).column().equals(target.column())) {
      throw entry.error(
          "compares levels of two columns. Give make_contrasts_str two levels of one.");
    }
    String reference = named.size() == 2 ? named.get(1).name() : baseline(target, found, entry);
    return List.of(target.column().name(), reference, target.name());
  }

  private record Level(SheetColumn column, String name, String coefficient) {}

  private Level level(String coefficient, List<SheetColumn> found, Entry entry) {
    List<Level> all = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      for (String level : found.get(i).levels()) {
        all.add(new Level(found.get(i), level, syntactic(columns.get(i) + level)));
      }
    }
    String sought = syntactic(coefficient.replace("`", ""));
    List<Level> matches = all.stream().filter(level -> level.coefficient.equals(sought)).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    throw entry.error(
        "names the coefficient "
            + Words.quote(coefficient)
            + (matches.isEmpty()
                ? ", which is no level of a column in its formula. Choose from "
                    + Words.quote(all.stream().map(Level::coefficient).toList())
                    + "."
                : ", which several levels answer to. Give it a 'comparison' instead."));
  }

  /** R's first level. Its order follows the locale, so the usual two must agree. */
  private String baseline(Level target, List<SheetColumn> found, Entry entry) {
    List<String> levels = target.column().levels();
    boolean ownMean =
        !intercept
            && target
                .column()
                .equals(found.stream().filter(c -> !c.numeric()).findFirst().orElse(found.get(0)));
    if (!ownMean && levels.size() == 2) {
      return levels.get(1 - levels.indexOf(target.name()));
    }
    String first = Collections.min(levels);
    boolean agreed =
        first.equals(Collections.min(levels, Comparator.comparing(Sheet::bare)))
            && first.equals(Collections.min(levels, String.CASE_INSENSITIVE_ORDER));
    if (ownMean || !agreed || target.column().numeric() || first.equals(target.name())) {
      throw entry.error(
          "does not say which level "
              + Words.quote(target.name())
              + " is compared with. Write make_contrasts_str as '"
              + target.coefficient()
              + " - ' and the reference's coefficient.");
    }
    return first;
  }

  /** As R's make.names spells a coefficient. */
  private static String syntactic(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}_.]", ".");
  }
}
