package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
          IIDCHECK.out.versions.view { yml -> yml.text }
      }
      """;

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
            .assertSays("tables with copy [covariates.tsv, pairs.tsv, samples.tsv]")
            .assertSays("tables plain [covariates.tsv, genes.tsv, pairs.tsv, samples.tsv]")
            .assertSays("\"IIDCHECK:IIDCHECK_SVD\":\n    " + version.replace(" ", ": "));

    assertFalse(result.out().contains("WARN"), result.out());
    assertEquals(List.of(), launch.tasks("FAILED"));
  }
}
