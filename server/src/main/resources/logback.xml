<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- A message may quote a client, so it is kept to one line without control characters. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX, UTC} %level %replace(%msg){'\p{Cntrl}', ' '}%n</pattern>
    </encoder>
  </appender>
  <logger name="org.onefold" level="INFO"/>
  <!-- Whatever Javalin would log also reaches the server as an exception. -->
  <logger name="io.javalin" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
