package io.fleetrisk.cli.connect;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Set;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.internal.NetworkModuleService;
import org.eclipse.paho.client.mqttv3.spi.NetworkModuleFactory;

/** Paho's own connections, read through {@link TamedPackets}. Paho finds it as a service, so it is public. */
public final class TamedNetwork implements NetworkModuleFactory {
    static final String PREFIX = "tamed-";

    @Override
    public Set<String> getSupportedUriSchemes() {
        return Set.of(PREFIX + "tcp", PREFIX + "ssl");
    }

    @Override
    public void validateURI(URI broker) {}

    @Override
    public NetworkModule createNetworkModule(URI broker, MqttConnectOptions options, String clientId)
            throws MqttException {
        NetworkModule usual =
                NetworkModuleService.createInstance(broker.toString().substring(PREFIX.length()), options, clientId);
        return new NetworkModule() {
            @Override
            public void start() throws IOException, MqttException {
                usual.start();
            }

            @Override
            public InputStream getInputStream() throws IOException {
                return new TamedPackets(usual.getInputStream());
            }

            @Override
            public OutputStream getOutputStream() throws IOException {
                return usual.getOutputStream();
            }

            @Override
            public void stop() throws IOException {
                usual.stop();
            }

            @Override
            public String getServerURI() {
                return usual.getServerURI();
            }
        };
    }
}
