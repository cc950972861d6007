package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

class SubworkflowIT extends InTemporaryFolder {
  private static final String HOST =
      """
      include { IIDCHECK } from '%s/workflows/subworkflows/iidcheck'

      workflow {
          def studies = channel.of(
              [[id: 'with copy', lab: 'A'], file('copy.tsv'), []],
              [[id: 'plain', lab: 'B', iidcheck: [group: 'group', contrast: ['Normal', 'Cancer']]], file('plain.tsv'), file(params.sheet)],
          )
          IIDCHECK(studies, [simulations: 0, rotations: 0, permutations: 99], file(params.built))
          IIDCHECK.out.verdict.view { meta, verdict -> "verdict ${meta.id} ${meta.lab} ${verdict}" }
          IIDCHECK.out.action.view { meta, action -> "action ${meta.id} ${action}" }
          IIDCHECK.out.tables.view { meta, tables -> "tables ${meta.id} ${tables*.name.sort()}" }
          IIDCHECK.out.gene_list.join(IIDCHECK.out.samples).view { meta, list, samples -> "handed ${meta.id} ${list.name} ${samples.name}" }
          IIDCHECK.out.versions.view { yml -> yml.text }
      }
      """;

  /** It notes the image, and then runs the task's command as it is. */
  private static final String DOCKER =
      """
      #!/bin/bash
      [[ $1 == run ]] || exit 0
      while [[ $2 != /bin/bash ]]; do shift; done
      echo "$1" >> '%s/images'
      shift
      exec "$@"
      """;

  /**
   * As nf-core/differentialabundance 2.0.0 does, on a site that names its own garbage collector.
   */
  @Test
  void paramsetsMayShareAnIdAndEveryTaskHasAContainer() throws Exception {
    Files.write(directory.resolve("plain.tsv"), SmallStudy.matrixLines());
    Data.write(directory, "s.tsv", Files.readString(Checkout.SHEET).replace(',', '\t'));
    Path bin = Files.createDirectory(directory.resolve("engine"));
    assertTrue(Data.write(bin, "docker", DOCKER.formatted(directory)).toFile().setExecutable(true));
    Data.write(
        directory,
        "nextflow.config",
        """
        docker.enabled = true
        docker.registry = 'site.invalid'
        process { withName: IIDCHECK_SVD { container = 'own' } }
        """);
    String host =
        """
        include { IIDCHECK } from '%s/workflows/subworkflows/iidcheck'

        workflow {
            def studies = channel.of('Cancer', 'Biopsy').map { target ->
                [[id: 'study', paramset_name: target, iidcheck: [contrast: "Normal,${target}"]], file('plain.tsv'), file('s.tsv')]
            }
            IIDCHECK(studies, [group: 'group', simulations: 0, rotations: 0, permutations: 99], file(params.built))
            IIDCHECK.out.summary.view { meta, text -> "${meta.id} ${meta.paramset_name}: ${text.text.find(/\\w+ against \\w+/)}" }
        }
        """;
    Launch launch = new Launch(directory);

    launch
        .run(Data.write(directory, "host.nf", host.formatted(Checkout.ROOT)))
        .env("PATH", bin + ":" + System.getenv("PATH"))
        .env("NXF_OPTS", "")
        .env("JDK_JAVA_OPTIONS", "-XX:+UseParallelGC")
        .with("--built", Checkout.JAR)
        .run()
        .assertExit(0)
        .assertSays("study Cancer: Cancer against Normal")
        .assertSays("study Biopsy: Biopsy against Normal");

    List<String> images = Files.readAllLines(directory.resolve("images"));
    assertEquals(launch.tasks("COMPLETED").size(), images.size());
    assertEquals(2, Collections.frequency(images, "site.invalid/own"));
    assertEquals(Set.of("docker.io/library/iidcheck", "site.invalid/own"), Set.copyOf(images));
  }

  @Test
  void aHostWithNoConfigGetsEachStudysOutputsUnderItsOwnMeta() throws Exception {
    Files.write(directory.resolve("copy.tsv"), SmallStudy.matrixLinesWithDuplicate());
    Files.write(directory.resolve("plain.tsv"), SmallStudy.matrixLines());
    Path host = Files.writeString(directory.resolve("host.nf"), HOST.formatted(Checkout.ROOT));
    String version = Command.iidcheck(directory).with("--version").run().out().strip();
    Launch launch = new Launch(directory);

    // The host's own params have our names, and values that would be refused.
    Command.Result result =
        launch
            .run(host)
            .with("--sheet", Checkout.SHEET, "--built", Checkout.JAR, "--fdr=no", "--jar=no")
            .run()
            .assertExit(0)
            .assertSays("verdict with copy A dependent")
            .assertSays("action with copy inspect")
            .assertSays("verdict plain B ")
            .assertSays("handed plain gene_list.tsv samples.tsv")
            .assertSays("tables with copy [covariates.tsv, pairs.tsv, samples.tsv]")
            .assertSays(
                "tables plain [covariates.tsv, gene_list.tsv, genes.tsv, pairs.tsv, samples.tsv]")
            .assertSays("\"IIDCHECK:IIDCHECK_SVD\":\n    " + version.replace(" ", ": "));

    assertFalse(result.out().contains("WARN"), result.out());
    assertEquals(List.of(), launch.tasks("FAILED"));
  }
}
