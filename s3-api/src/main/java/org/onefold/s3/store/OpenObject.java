package org.onefold.s3.store;

import java.util.List;
import org.onefold.engine.Content;

/**
 * An object that stays readable until this is closed, whatever happens to its key.
 *
 * @param parts empty unless they were asked for and the object has any
 */
public record OpenObject(Version version, List<ObjectPart> parts, Content content) implements AutoCloseable {
    public StoredObject object() {
        return version.object();
    }

    @Override
    public void close() {
        content.close();
    }
}
