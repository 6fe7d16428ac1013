package sparsify.ownfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import sparsify.server.HeadlessBrowser;

/** Opens the demo's picture as a file in a real browser. */
class PictureInBrowserCheck {
    private static final List<String> NAMES = List.of(
            "<script>x=1</script>", "R&D \"]]>\"", "<image href='a.png'/>", "Zoë 東京 \uD83D\uDE00", "bell\u0007\uD800.");

    @Test
    void everyNodeIsDrawnInItsOwnPlaceAndNamesStayText(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("picture.svg");
        Picture.write(
                file,
                "<b>mine</b>",
                new Findings(
                        NAMES,
                        List.of(
                                new Findings.Pair(0, 1, 3, 1),
                                new Findings.Pair(1, 2, 1, 1),
                                new Findings.Pair(3, 4, 1, 1)),
                        new int[] {7, 7, 7, 9, 9},
                        new Coordinates(
                                new int[] {0, 0, 0, 1, 1}, new double[] {-1, 0, 1, 0, 0}, new double[] {1, -1, 1, 0, 0
                                })));
        ChromeDriver browser = HeadlessBrowser.start();
        try {
            browser.get(file.toUri().toString());
            assertThat(browser.getTitle()).isEqualTo("<b>mine</b>");
            assertThat(browser.findElements(By.cssSelector("script, image, b, parsererror")))
                    .isEmpty();
            assertThat(browser.findElements(By.cssSelector("text")).stream()
                            .map(text -> text.getDomProperty("textContent")))
                    .containsAll(NAMES.subList(0, 4))
                    .contains("Community 7, of size 3", "Community 9, of size 2");
            List<Rectangle> nodes = browser.findElements(By.cssSelector("circle")).stream()
                    .map(WebElement::getRect)
                    .toList();
            assertThat(nodes)
                    .hasSize(5)
                    .doesNotHaveDuplicates()
                    .allMatch(node -> node.x > 0 && node.y > 0 && node.width > 2);
            assertThat(browser.findElement(By.cssSelector("path")).getDomAttribute("d"))
                    .matches("(M[\\d. ]+L[\\d. ]+){3}");
        } finally {
            browser.quit();
        }
    }
}
