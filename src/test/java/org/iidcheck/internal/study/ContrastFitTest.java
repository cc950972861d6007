package org.iidcheck.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.iidcheck.bench.Designs;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

/** The fit of one gene, against the textbook tests that it contains. */
class ContrastFitTest {
  private static Factor labels(String name, String letters) {
    return Factor.of(name, letters.chars().mapToObj(Character::toString).toList());
  }

  private static Design design(String groups) {
    return Designs.of(Scenario.names("s", groups.length()), labels("group", groups), List.of());
  }

  private static ContrastModel model(Design design, String contrast) {
    return StudyModel.of(design, ContrastChoice.of(design, contrast).orElseThrow()).fits().get(0);
  }

  private static double ownT(ContrastFit fit, double[] y) {
    ContrastFit.Gene gene = fit.fit(y);
    return gene.along() / Math.sqrt(fit.ownVariance(gene));
  }

  @Test
  void theOwnVarianceGivesWelchsTestWhateverAThirdGroupDoes() {
    double[] y = Data.random(1).doubles(18).toArray();
    double[] a = Arrays.copyOfRange(y, 0, 9);
    double[] b = Arrays.copyOfRange(y, 9, 12);
    double[] weights = new double[y.length];
    Arrays.setAll(
        weights, j -> j < 9 ? 1 / StatUtils.variance(a) : j < 12 ? 1 / StatUtils.variance(b) : 50);
    ContrastModel model = model(design("aaaaaaaaabbbcccccc"), "a,b");
    ContrastFit fit = new ContrastFit(model, weights);

    assertEquals(new TTest().t(b, a), ownT(fit, y), 1e-10);
    assertEquals(new TTest().t(b, a), ownT(ContrastFit.even(model), y), 1e-10);
    double ofA = StatUtils.variance(a) / 9;
    double ofB = StatUtils.variance(b) / 3;
    assertEquals(Math.pow(ofA + ofB, 2) / (ofA * ofA / 8 + ofB * ofB / 2), fit.ownDegrees(), 1e-10);
  }

  @Test
  void aSlopeWithinSubjectsIsTheTestOfTheirOwnSlopes() {
    double[] y = Data.random(2).doubles(20).toArray();
    double[] weeks = IntStream.range(0, 20).mapToDouble(j -> Math.pow(j % 4, 2)).toArray();
    Design design =
        design("a".repeat(20))
            .with(List.of(new Covariate("week", weeks)), labels("subject", "ppppqqqqrrrrsssstttt"));
    double[] slopes = new double[5];
    for (int subject = 0; subject < slopes.length; subject++) {
      SimpleRegression own = new SimpleRegression();
      IntStream.range(4 * subject, 4 * subject + 4).forEach(j -> own.addData(weeks[j], y[j]));
      slopes[subject] = own.getSlope();
    }
    ContrastFit fit = ContrastFit.even(model(design, "week"));
    ContrastFit.Gene gene = fit.fit(y);

    assertEquals(new TTest().t(0, slopes), gene.along() / Math.sqrt(fit.variance(gene)), 1e-10);
    assertEquals(StatUtils.mean(slopes), gene.along() * fit.unscaledError(), 1e-12);
    assertEquals(4, fit.degrees());
  }

  @Test
  void theArmsChangesAreComparedOnceForEachSubject() {
    double[] y = Data.random(3).doubles(21).toArray();
    Design design =
        design("abc".repeat(4) + "def".repeat(3))
            .with(List.of(), labels("subject", "pppqqqrrrssstttuuuvvv"));
    double[] changes = IntStream.range(0, 7).mapToDouble(s -> y[3 * s + 2] - y[3 * s]).toArray();
    double[] first = Indices.pick(changes, Indices.upTo(4));
    double[] second = Arrays.copyOfRange(changes, 4, 7);
    ContrastFit fit = ContrastFit.even(model(design, "(f - d) - (c - a)"));
    ContrastFit.Gene gene = fit.fit(y);

    assertEquals(
        new TTest().homoscedasticT(second, first),
        gene.along() / Math.sqrt(fit.variance(gene)),
        1e-10);
    assertEquals(new TTest().t(second, first), ownT(fit, y), 1e-10);
    assertEquals(5, fit.degrees());
  }
}
