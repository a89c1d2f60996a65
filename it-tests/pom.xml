<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bpvol</groupId>
    <artifactId>bpvol-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>bpvol-it-tests</artifactId>
  <name>bpvol system tests</name>
  <description>Tests of the packaged jar on the Spark that -Dspark.version names</description>

  <properties>
    <module.name>io.bpvol.it</module.name>
    <maven.install.skip>true</maven.install.skip>
    <spark.version>${spark.embedded.version}</spark.version>
    <spark.line>4</spark.line>
    <scala.line>2.13</scala.line>
    <testing-base.version>3.3.1_1.4.0</testing-base.version>
    <!-- A run with the long tests gives the vector module instead, which needs the optimising compiler. -->
    <jit.options>${quick.jvm.options}</jit.options>
    <excludedGroups>table-formats</excludedGroups>
    <test.jvm.options>-Xmx3g ${jit.options} ${spark.jvm.options}</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bpvol</groupId>
      <artifactId>bpvol-spark-${spark.line}_${scala.line}</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bpvol</groupId>
      <artifactId>bpvol-files-${spark.line}_${scala.line}</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.line}</artifactId>
      <version>${spark.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- spark-testing-base links against Hive support and JUnit 4. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-hive_${scala.line}</artifactId>
      <version>${spark.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.holdenkarau</groupId>
      <artifactId>spark-testing-base_${scala.line}</artifactId>
      <version>${testing-base.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <directory>target/spark-${spark.version}</directory>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <workingDirectory>${project.build.directory}</workingDirectory>
          <forkedProcessTimeoutInSeconds>2400</forkedProcessTimeoutInSeconds>
          <environmentVariables>
            <!-- Enough of a Spark installation for local-cluster to start executors. -->
            <SPARK_HOME>${project.build.directory}/spark-home</SPARK_HOME>
            <SPARK_SCALA_VERSION>${scala.line}</SPARK_SCALA_VERSION>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The connectors are not yet built for the newest Spark. -->
    <profile>
      <id>table-formats</id>
      <properties>
        <spark.version>${spark.oldest.version}</spark.version>
        <excludedGroups/>
      </properties>
      <dependencies>
        <dependency>
          <groupId>io.delta</groupId>
          <artifactId>delta-spark_4.0_2.13</artifactId>
          <version>4.4.1</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.apache.iceberg</groupId>
          <artifactId>iceberg-spark-runtime-4.0_2.13</artifactId>
          <version>1.12.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>comet</id>
      <properties>
        <spark.version>4.1.4</spark.version>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.apache.datafusion</groupId>
          <artifactId>comet-spark-spark4.1_2.13</artifactId>
          <version>1.2.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>spark-3.5</id>
      <properties>
        <spark.version>${spark-3.5.version}</spark.version>
        <spark.line>3.5</spark.line>
        <scala.line>2.12</scala.line>
        <testing-base.version>3.5.0_1.5.2</testing-base.version>
        <!-- scripts/test-spark-versions runs the long ones too. -->
        <excludedGroups>table-formats,long</excludedGroups>
      </properties>
    </profile>
  </profiles>
</project>
