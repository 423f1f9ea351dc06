package org.onefold.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Unchecked;

/**
 * Drives the console as a user would, by roles and labels. Closing fails the test if the page threw an error, violated
 * its content security policy or contacted another origin.
 */
final class Tab implements AutoCloseable {
    private static final double MAX_WAIT_MILLIS = 60_000;

    final Page page;
    private final URI console;
    private final List<String> faults = new ArrayList<>();

    Tab(Page page, URI admin) {
        this.page = page;
        this.console = admin.resolve("/");
        page.setDefaultTimeout(MAX_WAIT_MILLIS);
        page.onPageError(faults::add);
        page.onDialog(dialog -> {
            faults.add("a script has opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(console.toString())) {
                faults.add("a request to " + request.url());
            }
        });
        page.navigate(console.toString());
    }

    Tab signIn() {
        signIn(Jar.ACCESS_KEY, Jar.SECRET_KEY);
        awaitPage("Overview");
        return this;
    }

    void signIn(String accessKey, String secret) {
        field("Access key").fill(accessKey);
        field("Secret key").fill(secret);
        button("Sign in").click();
    }

    /** Navigates to the address after {@code #/}, and waits for the page with this title. */
    void open(String address, String title) {
        page.navigate(console + "#/" + address);
        awaitPage(title);
    }

    void awaitPage(String title) {
        named(AriaRole.HEADING, title).and(page.locator("h1")).waitFor();
    }

    /** Waits until the text is shown, ignoring case and allowing a longer text around it. */
    void await(String text) {
        page.getByText(text).first().waitFor();
    }

    Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator button(String name) {
        return named(AriaRole.BUTTON, name);
    }

    Locator link(String name) {
        return named(AriaRole.LINK, name);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    /** Presses a button of the open dialog, and waits until that has closed. */
    void confirm(String action) {
        page.getByRole(AriaRole.DIALOG).locator(button(action)).click();
        page.waitForCondition(
                () -> page.getByRole(AriaRole.DIALOG).locator(button(action)).count() == 0);
    }

    /** Waits until a tile shows this figure. A page shows the previous count while it waits for the next. */
    void awaitFigure(String label, String figure) {
        named(AriaRole.GROUP, label)
                .locator("strong")
                .and(page.getByText(figure, new Page.GetByTextOptions().setExact(true)))
                .waitFor();
    }

    /** The names in the first column of the page's table. */
    List<String> names() {
        return page.locator("td:first-child .name").allTextContents();
    }

    void upload(String name, byte[] content) {
        Path file = Unchecked.get(() -> Files.write(Scratch.directory().resolve(name), content));
        page.waitForFileChooser(button("Upload")::click).setFiles(file);
    }

    byte[] download() {
        Path file = page.waitForDownload(link("Download").first()::click).path();
        return Unchecked.get(() -> Files.readAllBytes(file));
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(faults).isEmpty();
    }
}
