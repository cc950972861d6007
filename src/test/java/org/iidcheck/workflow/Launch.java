package org.iidcheck.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.iidcheck.testing.Tools;

/** A launch folder outside the checkout, in which a real Nextflow runs. */
record Launch(Path directory) {
  /** The oldest Nextflow supported. */
  Command nextflow() {
    return nextflow(NextflowClasses.OPTIONS);
  }

  Command nextflow(String javaOptions) {
    return new Command(directory, Checkout.ROOT.resolve("bin/nextflow"))
        .env("IIDCHECK_NEXTFLOW", "24.10.0")
        .env("NXF_HOME", directory.resolve("nextflow-home"))
        .env("NXF_OPTS", "-XX:+UseSerialGC -Xms256m" + javaOptions)
        .env("NXF_ANSI_LOG", false);
  }

  /** Runs a script or a git URL, with a trace. */
  Command run(Object script) throws IOException {
    // A traced task fails without it.
    Tools.requirePrograms("ps");
    Path config = directory.resolve("trace.config");
    Files.writeString(config, "trace { enabled = true; overwrite = true; file = 'trace.tsv' }\n");
    return nextflow().with("run", script, "-c", config);
  }

  /** Runs a script under the strict parser, which leaves every parameter a string. */
  Command runStrictly(Path script) throws IOException {
    return run(script).env("IIDCHECK_NEXTFLOW", "25.04.4").env("NXF_SYNTAX_PARSER", "v2");
  }

  /** The last run's tasks of a status, sorted, named as "SVD" or "eigenratio 0+50". */
  List<String> tasks(String status) throws IOException {
    return trace(status, "name").stream()
        .map(name -> name.replaceFirst(".*SIMULATE_NULL \\(\\S+ (.*)\\)", "$1"))
        .map(name -> name.replaceFirst(".*IIDCHECK_(\\w+).*", "$1"))
        .sorted()
        .toList();
  }

  /** One column of the trace, for the last run's tasks of a status. */
  List<String> trace(String status, String column) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(directory.resolve("trace.tsv")).stream()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    int wanted = rows.get(0).indexOf(column);
    int statusColumn = rows.get(0).indexOf("status");
    return rows.stream()
        .filter(row -> row.size() > statusColumn && row.get(statusColumn).equals(status))
        .map(row -> row.get(wanted))
        .toList();
  }

  String results(String outdir) throws IOException {
    return Files.readString(directory.resolve(outdir).resolve("results.json"));
  }

  /** The results.json of the same analysis in one JVM. */
  String resultsOfRun(List<?> options) throws IOException, InterruptedException {
    Command.iidcheck(directory)
        .with("run", "--outdir", "one-jvm")
        .withAll(options)
        .run()
        .assertExit(0);
    return results("one-jvm");
  }
}
