package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/**
 * Types the demo's first query into Neo4j Browser and sees the graph drawn. It leaves the README's picture in target/.
 */
class BrowserCheck {
    private static final String BEFORE = "MATCH (a:Item)-[r:SIMILAR]->(b:Item) WHERE b.id < 60 RETURN a, r, b";

    private ChromeDriver browser;

    @Test
    void theCallIsDrawnAsAGraph() throws IOException {
        try (Server server = new Server().withBrowser().start()) {
            Scripts.run("sample-graph", server.client());
            int kept = server.client().run(Demo.FIRST_QUERY).size();
            assertThat(kept).isBetween(59, 300);
            sideBySide(drawAfresh(server, BEFORE, 60 * 59 / 2), drawAfresh(server, Demo.FIRST_QUERY, kept));
        }
    }

    /** With the styles of an earlier result, the label that all nodes share would decide their colour. */
    private BufferedImage drawAfresh(Server server, String query, int relationships) throws IOException {
        browser = HeadlessBrowser.start();
        try {
            logIn(server);
            type(Demo.ONLY_RESULTS);
            BufferedImage picture = draw(query, relationships);
            assertThat(find("svg g.node")).hasSize(60);
            return picture;
        } finally {
            Files.write(Path.of("target", "browser-page.png"), browser.getScreenshotAs(OutputType.BYTES));
            browser.quit();
        }
    }

    private void logIn(Server server) {
        browser.get(server.browserAddress());
        await("[data-testid=username]").sendKeys(Server.USER);
        await("[data-testid=password]").sendKeys(server.password());
        await("[data-testid=connect]").click();
        Processes.await("Browser is connected", () -> browser.getPageSource().contains("You are connected"));
    }

    private BufferedImage draw(String query, int relationships) throws IOException {
        type(":clear");
        Processes.await("the page is clear", () -> find("[data-testid=frame]").isEmpty());
        type(query);
        Processes.await(
                relationships + " relationships are drawn",
                () -> find("svg g.relationship").size() == relationships);
        await("[data-testid=frame] [title=Fullscreen]").click();
        awaitStill();
        await("[aria-label=zoom-to-fit]").click();
        awaitStill();
        BufferedImage picture = ImageIO.read(
                new ByteArrayInputStream(await("[data-testid=frame]").getScreenshotAs(OutputType.BYTES)));
        await("[data-testid=frame] [title='Close fullscreen']").click();
        return picture;
    }

    private void type(String text) {
        await("[data-testid=activeEditor] .view-lines").click();
        new Actions(browser)
                .sendKeys(text)
                .keyDown(Keys.CONTROL)
                .sendKeys(Keys.ENTER)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    private void awaitStill() {
        AtomicReference<String> last = new AtomicReference<>("");
        Processes.await("the layout has settled", () -> {
            LockSupport.parkNanos(700_000_000);
            String now = find("svg g.node").get(0).getRect().getPoint().toString();
            return now.equals(last.getAndSet(now));
        });
    }

    private WebElement await(String selector) {
        Processes.await(selector + " is on the page", () -> !find(selector).isEmpty());
        return find(selector).get(0);
    }

    private List<WebElement> find(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private static void sideBySide(BufferedImage left, BufferedImage right) throws IOException {
        BufferedImage both =
                new BufferedImage(left.getWidth() + right.getWidth(), left.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = both.createGraphics();
        canvas.drawImage(left, 0, 0, null);
        canvas.drawImage(right, left.getWidth(), 0, null);
        ImageIO.write(both, "png", new File("target", "browser.png"));
    }
}
