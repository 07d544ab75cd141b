package dev.locust.bind.scope;

import dev.locust.bind.setting.ClientSetting;
import dev.locust.bind.setting.Settings;
import dev.locust.catalog.PostgresCatalog;
import dev.locust.table.Snapshot;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The catalog that one statement sees. Few statements need it, so it is made on first use. */
final class StatementCatalog {
    private final Snapshot snapshot;
    private final Settings settings;
    private @Nullable PostgresCatalog catalog;

    StatementCatalog(Snapshot snapshot, Settings settings) {
        this.snapshot = snapshot;
        this.settings = settings;
    }

    PostgresCatalog get() {
        if (catalog == null) {
            Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (Settings.Name name : Settings.Name.values()) {
                values.put(name.toString(), settings.show(name));
            }
            for (ClientSetting setting : ClientSetting.values()) {
                values.put(setting.toString(), settings.show(setting));
            }
            catalog = new PostgresCatalog(snapshot, values);
        }
        return catalog;
    }
}
