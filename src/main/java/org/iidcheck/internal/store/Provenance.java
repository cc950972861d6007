package org.iidcheck.internal.store;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Workers;

/**
 * What made a file. Every step is a pure function of the study and its parameters, so files that
 * agree here belong to the same run.
 *
 * @param study a fingerprint of the prepared matrix and its design
 * @param parameters "name=value" for each option that shaped the file or those it was made from
 */
public record Provenance(
    @Stored("version") String version,
    @Stored("study") String study,
    @Stored("sample_ids") List<String> sampleIds,
    @Stored("parameters") List<String> parameters) {
  public static Provenance of(Study study, Workers workers) {
    GeneMatrix x = study.values();
    AtomicLong values = new AtomicLong();
    x.scan(
        workers, (first, rows, block) -> values.addAndGet(hash(first, block, rows * x.samples())));
    long hash = values.get() + study.geneIds().hashCode();
    String design = Json.of(study.design());
    for (int i = 0; i < design.length(); i++) {
      hash = RandomStreams.mix(hash + design.charAt(i));
    }
    return new Provenance(
        Version.CURRENT, HexFormat.of().toHexDigits(hash), study.design().sampleIds(), List.of());
  }

  /** In four chains, since one would wait on its own multiplications. */
  private static long hash(long start, double[] values, int count) {
    int quarter = count / 4;
    long a = start, b = 1, c = 2, d = 3;
    for (int i = 0; i < quarter; i++) {
      a = step(a, values[i]);
      b = step(b, values[quarter + i]);
      c = step(c, values[2 * quarter + i]);
      d = step(d, values[3 * quarter + i]);
    }
    for (int i = 4 * quarter; i < count; i++) {
      d = step(d, values[i]);
    }
    return RandomStreams.mix(
        a + RandomStreams.mix(b + RandomStreams.mix(c + RandomStreams.mix(d))));
  }

  private static long step(long hash, double value) {
    return Long.rotateLeft(hash ^ Double.doubleToRawLongBits(value), 29) * 0x9e3779b97f4a7c15L;
  }

  /** This provenance with more parameters, as the running version makes it. */
  public Provenance with(Map<String, String> more) {
    Map<String, String> all = byName();
    all.putAll(more);
    List<String> joined = all.keySet().stream().map(name -> name + "=" + all.get(name)).toList();
    return new Provenance(Version.CURRENT, study, sampleIds, joined);
  }

  public Map<String, String> byName() {
    Map<String, String> map = new TreeMap<>();
    for (String parameter : parameters) {
      int equals = parameter.indexOf('=');
      map.put(parameter.substring(0, equals), parameter.substring(equals + 1));
    }
    return map;
  }
}
