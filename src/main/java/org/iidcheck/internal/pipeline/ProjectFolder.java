package org.iidcheck.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.report.ContrastSummary;
import org.iidcheck.internal.report.Project;
import org.iidcheck.internal.report.ProjectPage;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.StagedFiles.Content;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The folder that --outdir names: its summaries, and the results that an earlier run left in it and
 * this one does not give. Those must not pass for current.
 *
 * @param inputs the run's, which are never removed
 * @param told takes a sentence on what was removed
 */
public record ProjectFolder(Path folder, List<Path> inputs, Consumer<String> told) {

  /** As a folder within this one, the folder itself. */
  public static final String ITSELF = "";

  private Occupant table() {
    return new Occupant(
        folder.resolve(FolderNames.SUMMARY), ContrastSummary.SIGNATURE, FolderNames.PAGE);
  }

  private Occupant page() {
    return new Occupant(folder.resolve(FolderNames.PAGE), ProjectPage.SIGNATURE, null);
  }

  /** Refuses, before any work, a folder that cannot take the summaries. Returns their paths. */
  public List<Path> requireSafe() {
    StagedFiles.requireWritableFolder(folder);
    Stream.of(table(), page()).forEach(file -> file.requireReplaceable(inputs, Outputs.OUTDIR));
    return List.of(table().path(), page().path());
  }

  /**
   * Writes the summaries, from the rows of {@link ContrastSummary}.
   *
   * @param studies the folders of the studies that this run could read. Any other study keeps its
   *     results.
   */
  public void summarize(
      List<? extends Map<String, ?>> rows,
      List<String> studies,
      boolean withContrasts,
      boolean withParts) {
    requireSafe();
    List<String> earlier = new ArrayList<>(studies);
    earlier().stream()
        .filter(one -> studies.contains(one.study))
        .forEach(one -> earlier.add(one.folder));
    Stream<?> current = rows.stream().flatMap(row -> Stream.ofNullable(row.get("folder")));
    remove(earlier, current.map(String::valueOf).toList());
    String text = ContrastSummary.text(rows, withContrasts, withParts);
    Map<Path, Content> files = new LinkedHashMap<>();
    String html = ProjectPage.of(Project.of(rows), DigestUtils.md5Hex(text));
    files.put(page().path(), path -> Files.writeString(path, html));
    files.put(table().path(), path -> Files.writeString(path, text));
    StagedFiles.replaceAll(folder, files, this::requireSafe, Workers.SERIAL);
  }

  /** Once the folder itself holds one analysis, the contrasts and parts of an earlier run go. */
  public void keepOnlyItsOwn() {
    List<Earlier> earlier = earlier();
    if (!earlier.isEmpty() && earlier.stream().allMatch(one -> one.study.equals(ITSELF))) {
      remove(earlier.stream().map(Earlier::folder).toList(), List.of(ITSELF));
      StagedFiles.replaceAll(
          folder, Map.of(), () -> ours(Stream.of(table(), page())), Workers.SERIAL);
    }
  }

  /** The folder of an analysis, and that of its study. */
  private record Earlier(String folder, String study) {

    /** Null for a row that got no results. */
    static @Nullable Earlier of(List<String> header, Row row) {
      UnaryOperator<String> cell =
          name -> header.contains(name) ? row.cell(header.indexOf(name)) : "NA";
      if (cell.apply("call").equals("error")) {
        return null;
      }
      String folder = cell.apply("folder");
      String split = cell.apply("split");
      // A study's own row has no part and no contrast. Within a study, an id starts with no part.
      boolean ofStudy =
          folder.contains("/")
              ? !cell.apply("id").startsWith(split + "/")
              : split.equals("NA") && cell.apply("target").equals("NA");
      return new Earlier(folder, ofStudy ? folder.split("/", -1)[0] : ITSELF);
    }
  }

  /** Those that the summary lists, if it is ours. */
  private List<Earlier> earlier() {
    if (!Files.isRegularFile(table().path()) || !table().replaceable()) {
      return List.of();
    }
    Source source = new Source(table().path(), table().path().toString(), UTF_8, null, "");
    List<Row> lines = Rows.read(source, '\t', Stream::toList);
    return lines.stream()
        .skip(1)
        .filter(row -> row.rawWidth() == lines.get(0).rawWidth())
        .flatMap(row -> Stream.ofNullable(Earlier.of(lines.get(0).cells(), row)))
        .filter(one -> one.folder.matches("\\w[\\w.-]*(/\\w[\\w.-]*)*"))
        .toList();
  }

  /** Takes iidcheck's own files out of those of some folders that are not current. */
  private void remove(List<String> earlier, List<String> current) {
    List<String> removed = new ArrayList<>();
    List<Path> kept = current.stream().map(folder::resolve).toList();
    List<ResultFile> lastFirst =
        Stream.of(ResultFile.values()).sorted(Comparator.reverseOrder()).toList();
    for (String name : earlier) {
      Path own = folder.resolve(name);
      // Through a link, or where case does not count, a current folder has another name too.
      boolean gone = !current.contains(name) && new Occupant(own, "", null).among(kept).isEmpty();
      Supplier<List<Path>> files = () -> ours(lastFirst.stream().map(file -> file.in(own)));
      if (gone && !ours(Stream.of(ResultFile.JSON.in(own))).isEmpty()) {
        StagedFiles.replaceAll(own, Map.of(), files, Workers.SERIAL);
        removed.add(own.toString());
        // Only an empty folder can be deleted.
        Path emptied = own;
        while (!emptied.equals(folder)
            && StagedFiles.isLocal(own)
            && !Files.isSymbolicLink(emptied)
            && emptied.toFile().delete()) {
          emptied = Objects.requireNonNullElse(emptied.getParent(), folder);
        }
      }
    }
    if (!removed.isEmpty()) {
      told.accept(
          "Removed the results of an earlier run, which this one does not give, from "
              + Words.list(removed)
              + ".");
    }
  }

  private List<Path> ours(Stream<Occupant> files) {
    return files
        .filter(
            file -> Files.exists(file.path()) && file.among(inputs).isEmpty() && file.replaceable())
        .map(Occupant::path)
        .toList();
  }
}
