package org.reweave.edit.ui;

import java.util.List;
import java.util.stream.Stream;
import org.reweave.edit.Prompt;
import org.reweave.edit.Prompts;
import org.reweave.view.widget.Button;
import org.reweave.view.widget.Space;
import org.reweave.view.widget.Theme;
import org.reweave.view.widget.Ui;
import org.reweave.view.window.InputEvent;

/** A question with a button for each choice. Tab and the arrows choose, Enter answers, and Escape cancels. */
final class QuestionDialog {
    private static final float WIDTH = 460;

    private final Prompt.Question question;
    private final Prompts prompts;

    /** From the right, with "Cancel" last. */
    private final List<Prompt.Choice> choices;

    private int chosen;

    QuestionDialog(Prompt.Question question, Prompts prompts) {
        this.question = question;
        this.prompts = prompts;
        choices = Stream.concat(question.choices().stream(), Stream.of(new Prompt.Choice("Cancel", () -> {})))
                .toList();
    }

    void draw(Ui ui) {
        float textHeight = ui.canvas().heightOf(question.text(), WIDTH - 40, Theme.BODY);
        Space inside = Dialogs.frame(ui, question.title(), WIDTH, textHeight + 126);
        Space buttons = new Space(inside.bottom(32));
        ui.canvas().paragraph(question.text(), inside.rest(), Theme.BODY.in(Theme.MUTED));
        if (ui.struck(InputEvent.Key.TAB)
                .or(() -> ui.struck(InputEvent.Key.LEFT))
                .isPresent()) {
            chosen = (chosen + 1) % choices.size();
        } else if (ui.struck(InputEvent.Key.RIGHT).isPresent()) {
            chosen = Math.floorMod(chosen - 1, choices.size());
        } else if (ui.struck(InputEvent.Key.ESCAPE).isPresent()) {
            prompts.cancel();
        }
        for (int k = 0; k < choices.size(); k++) {
            Button button =
                    Button.of(choices.get(k).label()).as(k == chosen ? Button.Look.PRIMARY : Button.Look.RAISED);
            if (button.clicked(ui, buttons.right(Math.max(84, button.width(ui))))
                    || (k == chosen && ui.struck(InputEvent.Key.ENTER).isPresent())) {
                prompts.answer(choices.get(k).action());
            }
            buttons.right(8);
        }
    }
}
