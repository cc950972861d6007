package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]*))?\\)");

  @Test
  void everyLinkLeadsToAFileAndItsHeadingAndTheReadmeListsEveryPage() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }
    Path readme = Path.of("README.md");
    List<String> broken = new ArrayList<>();
    for (Path page :
        Stream.concat(
                Stream.of(readme, Path.of("CHANGELOG.md"), Path.of("src/bench/README.md")),
                pages.stream())
            .toList()) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
      }
      if (!page.equals(readme) && !Files.readString(readme).contains("](" + page + ")")) {
        broken.add(page + " is not listed");
      }
    }
    assertEquals(List.of(), broken);
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
