package org.reweave.job;

/** Gives {@link JobSpec#of} what one of the API's builders was told, which the API itself keeps hidden. */
public abstract class JobBuilder {
    protected abstract JobSpec spec();
}
