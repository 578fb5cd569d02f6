# Spark's own image, with fuzzylife and the connector for your store. docs/clusters.md shows how to build it.
# The context is the folder that holds fuzzylife.jar and connectors/.
ARG SPARK_IMAGE=spark:4.3.0
FROM ${SPARK_IMAGE}

# On the class path from the start, since the driver fetches the study from the store.
COPY connectors/ /opt/spark/jars/
COPY fuzzylife.jar /opt/fuzzylife/fuzzylife.jar
