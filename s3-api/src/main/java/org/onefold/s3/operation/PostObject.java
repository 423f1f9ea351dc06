package org.onefold.s3.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.onefold.s3.access.RequestedPolicyValues;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.auth.FormSignature;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.form.Form;
import org.onefold.s3.form.FormPolicy;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.RequestTarget;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadSizeRange;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.route.Operation;
import org.onefold.s3.route.UnsupportedFeatures;
import org.onefold.s3.xml.TagsXml;
import org.onefold.s3.xml.XmlReader;
import org.onefold.s3.xml.XmlWriter;

/**
 * PostObject: an upload from an HTML form. The fields are converted to a PutObject request, which is authorized like
 * any other.
 */
final class PostObject {
    /** The fields that become headers. Excludes those that describe the body's framing or make the request a copy. */
    private static final Pattern HEADER_FIELD = Pattern.compile(
            "content-md5|x-amz-(?!copy-source|content-sha256|trailer|decoded-content-length)[-a-z0-9!#$%&'*+.^_`|~]+");

    private static final List<String> FORWARDED_HEADERS =
            List.of("referer", "user-agent", "x-amz-expected-bucket-owner");
    private static final int SEE_OTHER = 303;

    private PostObject() {}

    static void post(OperationContext postContext) throws IOException {
        String bucket = postContext.bucket().name().text();
        Form form = read(postContext);
        if (!form.fields().containsKey("key")) {
            throw S3Error.INVALID_ARGUMENT.because("The form needs the field key before its file.");
        }
        Caller caller =
                FormSignature.authenticate(form.fields(), postContext.services().keys());
        UploadSizeRange sizes = FormPolicy.check(form, bucket, postContext.now());
        OperationContext context = OperationContext.authorize(
                Operation.PUT_OBJECT,
                asRequest(postContext, form),
                caller,
                postContext.exchange(),
                postContext.services());
        context.exchange().addRetainedBytes(form.retainedBytes());
        PutObject.publish(
                context,
                Payload.ofForm(context.request(), form, context.exchange()),
                sizes,
                version -> respond(context, form.fields(), version.object().etag()));
    }

    private static Form read(OperationContext postContext) {
        String boundary = Form.boundary(postContext.header("content-type"));
        try {
            return Form.read(postContext.exchange().body().require(Form.MAX_BYTES_BEFORE_FILE), boundary);
        } catch (IOException e) {
            throw S3Error.INCOMPLETE_BODY.because("The request body ended before the form's file.");
        }
    }

    private static S3Request asRequest(OperationContext postContext, Form form) {
        Map<String, List<String>> headers = new HashMap<>(postContext.request().sentHeaders());
        headers.keySet().retainAll(FORWARDED_HEADERS);
        Map<String, String> fields = new HashMap<>(form.fields());
        Optional.ofNullable(fields.get("acl"))
                .filter(acl -> !acl.isBlank())
                .ifPresent(acl -> fields.put("x-amz-acl", acl));
        Optional.ofNullable(fields.get("tagging"))
                .ifPresent(xml -> fields.putAll(RequestedPolicyValues.of(
                        Tags.of(TagsXml.pairs(XmlReader.parse(xml.getBytes(UTF_8), TagsXml.ROOT))))));
        fields.forEach((name, value) -> {
            if (HEADER_FIELD.matcher(name).matches() || Metadata.CONTENT_HEADERS.contains(name)) {
                headers.put(name, List.of(HeaderValues.toHeader(name, value)));
            }
        });
        String path =
                "/" + postContext.bucket().name() + "/" + PercentCoding.encodePath(fields.getOrDefault("key", ""));
        var request = new S3Request("POST", path, null, headers, List.of());
        UnsupportedFeatures.reject(request);
        return request;
    }

    private static void respond(OperationContext context, Map<String, String> fields, ETag etag) {
        RequestTarget target = context.request().target();
        String redirect = fields.getOrDefault("success_action_redirect", fields.getOrDefault("redirect", ""));
        String location = context.exchange().url().replaceFirst("/?$", "/") + PercentCoding.encodePath(target.key());
        context.exchange().header("Location", location);
        String status = fields.getOrDefault("success_action_status", "");
        if (redirect.matches("https?://[!-~]+")) {
            context.exchange().status(SEE_OTHER);
            context.exchange()
                    .header(
                            "Location",
                            redirect + (redirect.contains("?") ? "&" : "?") + "bucket=" + target.bucket() + "&key="
                                    + PercentCoding.encode(target.key()) + "&etag="
                                    + PercentCoding.encode(etag.toString()));
        } else if (status.equals("201")) {
            context.exchange().status(Integer.parseInt(status));
            context.respond(XmlWriter.withoutNamespace("PostResponse")
                    .element("Location", location)
                    .element("Bucket", target.bucket())
                    .element("Key", target.key())
                    .element("ETag", etag));
        } else if (!status.equals("200")) {
            context.respondNoContent();
        }
    }
}
