package org.reweave.edit;

import org.reweave.edit.task.Messages;
import org.reweave.edit.task.Tasks;

/**
 * What all parts of the editor share.
 *
 * @param wake may be called from any thread, and has the editor's own call {@link Editor#update} soon
 */
record Services(Settings settings, Tasks tasks, Messages messages, Prompts prompts, Runnable wake) {}
