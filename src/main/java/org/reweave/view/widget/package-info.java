/**
 * Widgets in immediate mode: a window's content is one function, which a {@code Ui} runs once for each event and once
 * for each painting. A widget draws itself and answers the event in the same call, so it holds no copy of the model.
 * {@code Space} lays them out, and {@code Theme} has the colours and type. Internal.
 */
@NullMarked
package org.reweave.view.widget;

import org.jspecify.annotations.NullMarked;
