package org.iidcheck.internal.input.contrasts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.contrasts.Formula.Variable;
import org.iidcheck.internal.study.WeightedSum;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * Reads the right side of an R formula: + - * / : ^ %in%, brackets, factor(x) and (1 | x), with the
 * meanings of Wilkinson and Rogers (1973).
 */
final class FormulaParser {
  private static final String NAME = "`[^`]+`|(?:\\p{L}|\\.[\\p{L}_.])[\\p{L}\\p{N}_.]*";
  private static final Pattern TOKEN = Pattern.compile(NAME + "|%in%|\\d+|[^\\s\\p{Z}]");
  private static final int MOST_TOKENS = 500;
  private static final int MOST_TERMS = 500;

  private final Deque<String> tokens;
  private final Function<String, UserError> error;
  private final Set<Variable> variables = new LinkedHashSet<>();
  private final List<Variable> subject = new ArrayList<>();
  private boolean intercept = true;

  private FormulaParser(String text, Function<String, UserError> error) {
    this.tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .map(token -> token.length() == 1 ? WeightedSum.typed(token) : token)
            .collect(Collectors.toCollection(ArrayDeque::new));
    this.error = error;
  }

  /** {@code error} gets a clause that says what is wrong, and how to mend it. */
  static Formula parse(String text, Function<String, UserError> error) {
    return new FormulaParser(text, error).formula();
  }

  private Formula formula() {
    if (tokens.size() > MOST_TOKENS) {
      throw error.apply("is too long. Leave some terms out.");
    }
    if (!take("~")) {
      throw error.apply("does not start with ~. Write it as '~ sex + condition'.");
    }
    List<Set<Variable>> terms = new ArrayList<>(sum());
    if (!tokens.isEmpty()) {
      throw unexpected();
    }
    if (terms.isEmpty()) {
      throw error.apply("has no column to test. Write it as '~ sex + condition'.");
    }
    terms.sort(Comparator.comparingInt(Set::size));
    variables.removeIf(one -> terms.stream().noneMatch(term -> term.contains(one)));
    return new Formula(List.copyOf(variables), terms, intercept, subject);
  }

  private Set<Set<Variable>> sum() {
    Set<Set<Variable>> terms = new LinkedHashSet<>();
    boolean adding = !take("-");
    do {
      if (take("0")) {
        intercept = !adding;
      } else if (take("1")) {
        if (take("|")) {
          randomIntercept();
        } else {
          intercept = adding;
        }
      } else if (adding) {
        terms.addAll(product());
      } else {
        terms.removeAll(product());
      }
      adding = !"-".equals(tokens.peek());
    } while (take("+") || take("-"));
    return terms;
  }

  private void randomIntercept() {
    if (!subject.isEmpty()) {
      throw error.apply(
          "has two random effects. Keep the individuals', and give the other as --batch.");
    }
    do {
      subject.add(variable());
    } while (take(":"));
    if (!")".equals(tokens.peek())) {
      throw unknownRandomEffect();
    }
  }

  private Set<Set<Variable>> product() {
    Set<Set<Variable>> terms = within();
    while (true) {
      if (take("*")) {
        terms = crossed(terms, within());
      } else if (take("/")) {
        terms.addAll(joined(together(terms), within()));
      } else {
        return terms;
      }
    }
  }

  private Set<Set<Variable>> within() {
    Set<Set<Variable>> terms = interaction();
    while (take("%in%")) {
      terms = joined(terms, together(interaction()));
    }
    return terms;
  }

  private Set<Set<Variable>> interaction() {
    Set<Set<Variable>> terms = power();
    while (take(":")) {
      terms = joined(terms, power());
    }
    return terms;
  }

  private Set<Set<Variable>> power() {
    Set<Set<Variable>> base = operand();
    Set<Set<Variable>> terms = base;
    if (take("^")) {
      if (!String.valueOf(tokens.peek()).matches("[1-9]")) {
        throw unexpected();
      }
      for (int left = Integer.parseInt(tokens.pop()); left > 1; left--) {
        terms = crossed(terms, base);
      }
    }
    return terms;
  }

  private Set<Set<Variable>> operand() {
    if (!take("(")) {
      Variable variable = variable();
      variables.add(variable);
      return new LinkedHashSet<>(List.of(Set.of(variable)));
    }
    Set<Set<Variable>> terms = sum();
    if (!take(")")) {
      throw unexpected();
    }
    return terms;
  }

  private Variable variable() {
    String name = name();
    if (!take("(")) {
      return new Variable(name, name);
    }
    if (List.of("factor", "as.factor").contains(name)) {
      String column = name();
      if (take(")")) {
        return new Variable(name + "(" + column + ")", column);
      }
    }
    throw error.apply(
        Words.fill(
            "calls '{}'. Of functions, only factor(column) is read: give its values a column of the"
                + " sheet.",
            name));
  }

  private String name() {
    if (tokens.isEmpty() || !tokens.getFirst().matches(NAME)) {
      throw unexpected();
    }
    return tokens.pop().replace("`", "");
  }

  private Set<Set<Variable>> crossed(Set<Set<Variable>> left, Set<Set<Variable>> right) {
    Set<Set<Variable>> terms = new LinkedHashSet<>(left);
    terms.addAll(right);
    terms.addAll(joined(left, right));
    return terms;
  }

  private Set<Set<Variable>> joined(Set<Set<Variable>> left, Set<Set<Variable>> right) {
    if (left.size() * right.size() > MOST_TERMS) {
      throw error.apply("has too many interactions. Leave some out.");
    }
    if (left.isEmpty() || right.isEmpty()) {
      throw unknownRandomEffect();
    }
    Set<Set<Variable>> terms = new LinkedHashSet<>();
    left.forEach(a -> right.forEach(b -> terms.addAll(together(List.of(a, b)))));
    return terms;
  }

  /** One term with the variables of all. */
  private static Set<Set<Variable>> together(Collection<Set<Variable>> terms) {
    return Set.of(terms.stream().flatMap(Set::stream).collect(Collectors.toSet()));
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private UserError unexpected() {
    String fault =
        tokens.isEmpty() ? "ends too early" : "cannot be read at " + Words.quote(tokens.getFirst());
    String fix = ". Check its brackets, and put a name with other signs in backticks.";
    return "|".equals(tokens.peek()) ? unknownRandomEffect() : error.apply(fault + fix);
  }

  private UserError unknownRandomEffect() {
    return error.apply(
        "has a random effect other than '+ (1 | column)'. Write it so, with the column of the"
            + " individuals.");
  }
}
