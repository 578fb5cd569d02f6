package fuzzylife.spark;

/** How {@code spark-submit} started this process, from the properties that it sets. It loads nothing of Spark. */
public final class Submission {
    private static final String DEPLOY_MODE = "spark.submit.deployMode";
    private static final String YARN_APPLICATION = "spark.yarn.app.id";

    private Submission() {}

    public static boolean isSubmitted() {
        return System.getProperty(DEPLOY_MODE) != null;
    }

    /**
     * Whether the cluster runs this driver. Kubernetes reports client mode within the driver's pod, so it is known by
     * its own property.
     */
    public static boolean isClusterMode() {
        return "cluster".equals(System.getProperty(DEPLOY_MODE))
                || Boolean.getBoolean("spark.kubernetes.submitInDriver");
    }

    /** YARN counts a driver that ends without having started a context as failed. */
    public static boolean needsContext() {
        return isClusterMode() && System.getProperty(YARN_APPLICATION) != null;
    }

    /** The same for every attempt that a cluster makes at this submission; empty where nothing repeats a driver. */
    static String id() {
        return isClusterMode()
                ? System.getProperty(YARN_APPLICATION, System.getProperty("spark.app.submitTime", ""))
                : "";
    }
}
