<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>justly</groupId>
    <artifactId>justly-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>justly-cluster</artifactId>
  <description>The same work on Apache Spark.</description>

  <properties>
    <!-- In runs this short, optimising Spark's code takes more time than it saves. -->
    <test.options>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${argLine} --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED</test.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>justly</groupId>
      <artifactId>justly-cli</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <!-- Spark brings a logger of its own. -->
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <!--
    justly-cluster.jar holds all of Justly and nothing of Spark, as spark-submit and the executors want it. With Spark's
    own jars beside it in jars/, it also runs by itself, and the folder serves as SPARK_HOME.
  -->
  <build>
    <finalName>justly-cluster</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>1</forkCount>
          <argLine>${test.options}</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <includeScope>compile</includeScope>
          <excludeGroupIds>justly,net.openhft,it.unimi.dsi,info.picocli</excludeGroupIds>
        </configuration>
        <executions>
          <execution>
            <id>spark-jars</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/jars</outputDirectory>
              <outputProperty>spark.jars.path</outputProperty>
              <!-- Maven ignores a separator that is only a space, so this one takes the dot of each ./jars along. -->
              <prefix>/jars</prefix>
              <fileSeparator>/</fileSeparator>
              <pathSeparator xml:space="preserve"> .</pathSeparator>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise the jar of the last build, with its old classes, would be shaded again. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>justly.cli.Main</mainClass>
                  <manifestEntries>
                    <Class-Path>.${spark.jars.path}</Class-Path>
                    <Implementation-Title>Justly</Implementation-Title>
                    <Implementation-Version>${project.version} (with Spark)</Implementation-Version>
                    <!-- What Spark and Chronicle Map need of the JDK. -->
                    <Add-Opens>java.base/java.lang java.base/java.lang.invoke java.base/java.lang.reflect java.base/java.io java.base/java.net java.base/java.nio java.base/java.util java.base/java.util.concurrent java.base/java.util.concurrent.atomic java.base/jdk.internal.ref java.base/sun.nio.ch java.base/sun.nio.cs</Add-Opens>
                    <Add-Exports>jdk.compiler/com.sun.tools.javac.file</Add-Exports>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.6</version>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <argLine>${test.options}</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
