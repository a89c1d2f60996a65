<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bpvol</groupId>
    <artifactId>bpvol-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bpvol-files-4_2.13</artifactId>
  <name>bpvol files for Spark 4</name>
  <description>Desks' files as a Spark data source, with their implied normal vols</description>

  <properties>
    <module.name>io.bpvol.files</module.name>
    <shaded>io.bpvol.files.internal.shaded</shaded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bpvol</groupId>
      <artifactId>bpvol-spark-4_2.13</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
      <exclusions>
        <!-- Spark brings these. -->
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>commons-io</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi</artifactId>
      <version>5.4.1</version>
      <exclusions>
        <!-- Spark brings all that reading needs. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Spark 4.0 has this version of the rest of Arrow. -->
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-compression</artifactId>
      <version>18.1.0</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.oldest.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <artifactSet>
                <excludes>
                  <exclude>io.bpvol:solver-core</exclude>
                  <exclude>io.bpvol:bpvol-spark-4_2.13</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <!-- Else the workbook reader's XML parser would become Hadoop's too. -->
                    <exclude>META-INF/services/javax.*</exclude>
                    <exclude>META-INF/services/org.codehaus.*</exclude>
                    <exclude>META-INF/services/org.apache.poi.*</exclude>
                    <exclude>META-INF/services/org.apache.arrow.*</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>ch.randelshofer</pattern>
                  <shadedPattern>${shaded}.randelshofer</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.fasterxml.aalto</pattern>
                  <shadedPattern>${shaded}.aalto</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.codehaus.stax2</pattern>
                  <shadedPattern>${shaded}.stax2</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.dhatim</pattern>
                  <shadedPattern>${shaded}.dhatim</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.poi</pattern>
                  <shadedPattern>${shaded}.poi</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.arrow.compression</pattern>
                  <shadedPattern>${shaded}.arrow</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
