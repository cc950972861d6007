package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.results.Evidence;
import org.iidcheck.internal.results.Parameters;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.RunFiles;

/** From the other steps' files to the results folder. */
public final class ReportStep implements Command {
  public static void main(String[] args) {
    Main.main(new ReportStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "report",
        "Gathers the steps' files and writes the results. Give the files of svd, pairs, permtest,"
            + " fdr and genes, and any calibration and shards, in any order.",
        List.of(
            Setting.SIMULATIONS,
            Setting.ROTATIONS,
            Setting.LEVEL,
            Setting.NAME,
            Setting.FAIL_ON_DEPENDENCE,
            Setting.OUTDIR),
        "FILE...",
        List.of(
            "--outdir results spectrum.h5 pairs.h5 permtest.h5 fdr.h5 genes.h5 calibration.h5"
                + " shards/*.h5"));
  }

  @Override
  public int run(Invocation call) {
    RunFiles files = call.files();
    call.operands().forEach(operand -> files.add(Settings.path(operand)));
    files.allowOnly(
        List.of(
            FileKind.SPECTRUM,
            FileKind.PAIRS,
            FileKind.PERMTEST,
            FileKind.FDR,
            FileKind.GENES,
            FileKind.CALIBRATION,
            FileKind.EIGENRATIO_SHARD,
            FileKind.ROTATION_SHARD));
    Spectra spectra = files.one(FileKind.SPECTRUM);
    Provenance provenance = call.provenance(Setting.SIMULATIONS, Setting.ROTATIONS, Setting.LEVEL);
    Parameters parameters = call.settings().withRecorded(provenance.byName()).parameters();
    PairBasis basis = files.one(FileKind.PAIRS);
    Evidence evidence =
        new Evidence(
            parameters,
            spectra,
            files.one(FileKind.PERMTEST),
            files.one(FileKind.FDR),
            parameters.simulations() == 0 ? null : files.one(FileKind.CALIBRATION),
            EigenratioShard.join(
                files.shards(
                    FileKind.EIGENRATIO_SHARD,
                    parameters.simulations(),
                    Setting.SIMULATIONS.flag()),
                spectra.scopes().size()),
            parameters.rotations() == 0 ? basis.withoutGram() : basis,
            RotationShard.join(
                    files.shards(
                        FileKind.ROTATION_SHARD, parameters.rotations(), Setting.ROTATIONS.flag()))
                .largest(),
            files.one(FileKind.GENES).tests());
    return call.finish(evidence, provenance);
  }
}
