package org.iidcheck.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Sorted;

/**
 * The medians of several runs of one command.
 *
 * @param stages seconds by stage, from the lines "stage seconds" on standard error
 */
record Timed(double seconds, double gibibytes, Map<String, Double> stages) {
  /** Needs GNU time, for the peak resident memory. */
  static Timed once(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    Path log = folder.resolve("stderr.txt");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of("/usr/bin/time", "-f", "peak %M"), command.stream()).toList());
    // A machine's own settings can hold OpenBLAS to an older kernel, which would flatter the
    // ratios.
    builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
    builder.environment().putAll(environment);
    builder
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("stdout.txt").toFile())
        .redirectError(log.toFile());
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + Files.readString(log));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Map<String, Double> stages = new LinkedHashMap<>();
    Pattern.compile("(?m)^([a-z-]+) ([\\d.]+)$")
        .matcher(Files.readString(log))
        .results()
        .forEach(line -> stages.merge(line.group(1), Double.valueOf(line.group(2)), Double::sum));
    return new Timed(seconds, stages.remove("peak") / (1 << 20), stages);
  }

  static Timed median(List<Timed> runs) {
    Map<String, Double> stages = new LinkedHashMap<>();
    runs.get(0)
        .stages
        .keySet()
        .forEach(stage -> stages.put(stage, median(runs, run -> run.stages.get(stage))));
    return new Timed(median(runs, Timed::seconds), median(runs, Timed::gibibytes), stages);
  }

  private static double median(List<Timed> runs, ToDoubleFunction<Timed> figure) {
    return Sorted.quantile(runs.stream().mapToDouble(figure).sorted().toArray(), 0.5);
  }
}
