package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.iidcheck.internal.input.text.Extremes;
import org.iidcheck.internal.study.Change;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** Makes the numbers missing that are no measurements, before anything is made of them. */
public final class MissingCodes {
  private MissingCodes() {}

  /** Those of --missing, and then any {@link Extremes}. Returns how many values are now missing. */
  public static long blank(RawMatrix x, List<Double> given, Notes notes, Workers workers) {
    long named = given.stream().mapToLong(code -> Change.blank(code, x, notes, workers)).sum();
    if (named > 0) {
      notes.decide("Took {} as missing, as --missing says.", Words.count(named, "value"));
    }
    Extremes all = new Extremes();
    AtomicLong missing = new AtomicLong();
    x.scan(
        workers,
        (first, rows, values) -> {
          Extremes own = new Extremes();
          missing.addAndGet(own.add(values, rows * x.samples()));
          all.addAll(own);
        });
    for (double code : all.impossible((long) x.genes() * x.samples())) {
      long count = Change.blank(code, x, notes, workers);
      missing.addAndGet(count);
      notes.warn(
          "Took {} of {} as missing, since that lies far from all others.",
          Words.count(count, "value"),
          Words.number(code, 7));
    }
    return missing.get();
  }
}
