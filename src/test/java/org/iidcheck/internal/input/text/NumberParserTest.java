package org.iidcheck.internal.input.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NumberParserTest {
  @Test
  void everyShortTextIsANumberJustIfTheGrammarReadsIt() {
    List<String> texts = List.of("");
    for (int length = 0; length <= 5; length++) {
      for (String text : texts) {
        assertEquals(
            !Double.isNaN(new NumberParser(null).parse(text)), NumberParser.isNumber(text), text);
      }
      texts =
          texts.stream()
              .flatMap(text -> Stream.of("0", "7", ".", ",", "-", "e", "x").map(text::concat))
              .toList();
    }
  }

  @Test
  void digitsBeyondTheLargestValueAreText() {
    assertEquals(
        List.of(true, false),
        Stream.of(100, 101).map("9"::repeat).map(NumberParser::isNumber).toList());
  }
}
