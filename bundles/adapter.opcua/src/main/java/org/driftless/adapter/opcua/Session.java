package org.driftless.adapter.opcua;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Passwords;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.SessionActivityListener;
import org.eclipse.milo.opcua.sdk.client.UaSession;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.jspecify.annotations.Nullable;

/** One session with a server. It does not outlive a lost connection, since the server's namespaces may have changed. */
final class Session {
    /** The best first. The deprecated Basic128Rsa15 and Basic256 are left out. */
    private static final List<String> POLICIES =
            List.of("Aes256_Sha256_RsaPss", "Aes128_Sha256_RsaOaep", "Basic256Sha256", "None");

    /** After a cut cable the server keeps our session for so long, and it may allow only one or two. */
    private static final int SESSION_MILLIS = 4000;

    private final List<String> policies;
    private boolean connecting;
    private final Settings settings;
    private final String url;
    private final MessageSecurityMode mode;
    private final Pki pki;
    private final UInteger timeoutMillis;
    private final AtomicReference<@Nullable OpcUaClient> client = new AtomicReference<>();
    private volatile @Nullable Future<?> call;
    private volatile boolean ended;

    Session(Settings settings, Duration timeout) {
        this.settings = settings;
        url = settings.text("endpoint");
        if (!url.matches("opc\\.tcp://(\\[[0-9a-fA-F:]+]|[\\w.-]+)(:\\d{1,5})?(/.*)?")) {
            throw settings.error(
                    "endpoint", "this is not an OPC UA address", "Write it like \"opc.tcp://192.0.2.10:4840\"");
        }
        mode = switch (settings.choice("security", "sign-and-encrypt", "sign", "none")) {
            case "none" -> MessageSecurityMode.None;
            case "sign" -> MessageSecurityMode.Sign;
            default -> MessageSecurityMode.SignAndEncrypt;
        };
        policies =
                settings.has("policy") ? List.of(settings.choice("policy", POLICIES.toArray(String[]::new))) : POLICIES;
        pki = new Pki(settings.beside(settings.text("pki", "pki")));
        timeoutMillis = UInteger.valueOf(Math.max(1, timeout.toMillis() * 8 / 10));
    }

    void open() throws IOException {
        EndpointDescription endpoint = choose(await(DiscoveryClient.getEndpoints(
                url, transport -> transport.setConnectTimeout(timeoutMillis).setAcknowledgeTimeout(timeoutMillis))));
        OpcUaClient created;
        try {
            created = OpcUaClient.create(
                    configure(endpoint),
                    transport -> transport.setConnectTimeout(timeoutMillis).setAcknowledgeTimeout(timeoutMillis));
        } catch (IOException e) {
            throw e;
        } catch (Exception e) {
            throw new IOException("the client cannot be set up: " + Text.reason(e) + ". Check the pki folder", e);
        }
        created.addSessionActivityListener(new SessionActivityListener() {
            @Override
            public void onSessionInactive(UaSession session) {
                end();
            }
        });
        client.set(created);
        try {
            connecting = true;
            call(OpcUaClient::connectAsync);
            connecting = false;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private EndpointDescription choose(List<EndpointDescription> offered) throws IOException {
        Function<EndpointDescription, String> policy =
                endpoint -> String.valueOf(endpoint.getSecurityPolicyUri()).replaceFirst(".*#", "");
        return offered.stream()
                .filter(endpoint -> String.valueOf(endpoint.getEndpointUrl()).startsWith("opc.tcp")
                        && endpoint.getSecurityMode() == mode)
                .filter(endpoint -> policies.contains(policy.apply(endpoint))
                        && policy.apply(endpoint).equals("None") == (mode == MessageSecurityMode.None))
                .min(Comparator.comparingInt(endpoint -> POLICIES.indexOf(policy.apply(endpoint))))
                // Controllers often advertise a host name that only they know.
                .map(endpoint -> EndpointUtil.updateUrl(endpoint, EndpointUtil.getHost(url), EndpointUtil.getPort(url)))
                .orElseThrow(() -> new IOException(url + " has no endpoint for " + mode + " with "
                        + (settings.has("policy") ? policies.get(0) : "a current policy") + ". It offers "
                        + offered.stream()
                                .map(endpoint -> endpoint.getSecurityMode() + "/" + policy.apply(endpoint))
                                .distinct()
                                .toList()
                        + ". Enable one, or change 'security' or 'policy'"));
    }

    private OpcUaClientConfig configure(EndpointDescription endpoint) throws Exception {
        OpcUaClientConfigBuilder config = OpcUaClientConfig.builder()
                .setEndpoint(endpoint)
                .setApplicationName(LocalizedText.english("Driftless"))
                .setApplicationUri("urn:driftless")
                .setRequestTimeout(timeoutMillis)
                .setSessionTimeout(UInteger.valueOf(SESSION_MILLIS))
                .setKeepAliveInterval(UInteger.valueOf(SESSION_MILLIS / 3));
        if (mode != MessageSecurityMode.None) {
            KeyStore.PrivateKeyEntry own = pki.identity();
            X509Certificate certificate = (X509Certificate) own.getCertificate();
            List<X509Certificate> chain = CertificateUtil.decodeCertificates(
                    endpoint.getServerCertificate().bytesOrEmpty());
            try {
                pki.validateCertificateChain(
                        chain, endpoint.getServer().getApplicationUri(), new String[] {EndpointUtil.getHost(url)});
            } catch (UaException untrusted) {
                throw new IOException(pki.reject(chain.get(0)), untrusted);
            }
            config.setKeyPair(new KeyPair(certificate.getPublicKey(), own.getPrivateKey()))
                    .setCertificate(certificate)
                    .setCertificateChain(new X509Certificate[] {certificate})
                    .setApplicationUri(CertificateUtil.getSanUri(certificate).orElseThrow())
                    .setCertificateValidator(pki);
        }
        UserTokenType login = settings.has("user") ? UserTokenType.UserName : UserTokenType.Anonymous;
        if (Stream.ofNullable(endpoint.getUserIdentityTokens())
                .flatMap(Arrays::stream)
                .noneMatch(token -> token.getTokenType() == login)) {
            throw new IOException(url + " takes no login of the kind " + login + ". Check 'user' and the password");
        }
        if (settings.has("user")) {
            config.setIdentityProvider(new UsernameProvider(settings.text("user"), Passwords.of(settings)));
        }
        return config.build();
    }

    <T> T call(Function<OpcUaClient, CompletableFuture<T>> request) throws IOException {
        OpcUaClient connected = client.get();
        if (ended || connected == null) {
            throw hasEnded();
        }
        return await(request.apply(connected));
    }

    private <T> T await(CompletableFuture<T> result) throws IOException {
        // A copy, so that close can end the wait without touching Milo's own futures.
        CompletableFuture<T> waiting = result.copy();
        call = waiting;
        try {
            if (ended) {
                throw new CancellationException();
            }
            return waiting.get(2 * timeoutMillis.longValue(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new IOException(url + ": " + Failures.explain(e, connecting, pki), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped");
        } catch (CancellationException e) {
            throw hasEnded();
        } catch (TimeoutException e) {
            throw new IOException(url + " did not answer", e);
        }
    }

    private IOException hasEnded() {
        return new IOException("the session with " + url + " has ended");
    }

    /** Ends a call too. Milo would keep one that came just after a lost connection waiting for the next. */
    private void end() {
        ended = true;
        Optional.ofNullable(call).ifPresent(waiting -> waiting.cancel(false));
    }

    void close() {
        end();
        OpcUaClient connected = client.getAndSet(null);
        if (connected != null) {
            // Controllers allow few sessions, so a healthy one is closed properly. The socket goes in any case.
            connected
                    .disconnectAsync()
                    .handle((done, failure) -> true)
                    .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                    .thenCompose(done -> connected.getTransport().disconnect())
                    .handle((done, failure) -> true)
                    .completeOnTimeout(false, 1500, TimeUnit.MILLISECONDS)
                    .join();
        }
    }
}
