package fuzzylife.fit;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** The data are well formed, but admit no estimate. The message says why. */
@API(status = STABLE, since = "1.0")
public final class NoEstimate extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoEstimate(String message) {
        super(message);
    }
}
