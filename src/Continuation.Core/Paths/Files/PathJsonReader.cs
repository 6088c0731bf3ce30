using System.Collections.Immutable;
using System.Text.Json;

namespace Continuation.Paths;

/// <summary>Reads the path file format. Unknown fields are skipped, so that the format can gain some.</summary>
internal sealed class PathJsonReader
{
    private IReadOnlyList<string> lastNames = [];

    public static IReadOnlyList<Stage> Read(Stream stream)
    {
        try
        {
            using var document = JsonDocument.Parse(
                stream,
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            var root = new Field(document.RootElement, "$");
            int format = root["format"].Count();
            return format == PathJsonWriter.Format
                ? [.. root["stages"].Items().Select(new PathJsonReader().ReadStage)]
                : throw new FormatException(
                    $"The path file has format {format}; this version reads format {PathJsonWriter.Format}."
                );
        }
        catch (Exception error)
            when (error is JsonException or (InvalidOperationException and not ObjectDisposedException))
        {
            // Invalid Unicode surfaces only when a string is decoded, as an InvalidOperationException.
            string fault = error switch
            {
                JsonException { LineNumber: { } line, BytePositionInLine: { } position } =>
                    $" at line {line + 1}, byte {position + 1}",
                JsonException => ": an object has the same name twice",
                _ => ": a string is not valid Unicode",
            };
            throw new FormatException($"The path file is not valid JSON{fault}.", error);
        }
    }

    private Stage ReadStage(Field stage)
    {
        Field[] saved = stage["points"].Items();
        Field[]? tangents = stage.Optional("tangents")?.Items();
        if (tangents is not null && tangents.Length != saved.Length)
            throw stage["tangents"].Fault("must have one entry for each point");
        PathPoint[] points = [.. saved.Select((point, i) => ReadPoint(point, tangents?[i]))];
        ILookup<double, PathPoint> byArcLength = points.ToLookup(point => point.ArcLength);
        var statistics = new TraceStatistics(Count("steps"), Count("rejectedSteps"), Count("evaluations"));
        IEnumerable<PathEvent> events = stage["events"].Items().Select(found => ReadEvent(found, byArcLength));
        return new(
            stage["name"].Text(),
            new TracedPath(points, events, stage["stop"].Choice<StopReason>(PathFile.NameOf), statistics)
        );

        int Count(string name) => stage.Optional(name)?.Count() ?? 0;
    }

    // An event shares its point with the path, as it did when it was traced.
    private PathEvent ReadEvent(Field found, ILookup<double, PathPoint> points)
    {
        PathPoint point = ReadPoint(found["point"], found.Optional("tangent"));
        point = points[point.ArcLength]
            .FirstOrDefault(
                other =>
                    other.Coordinates.SequenceEqual(point.Coordinates)
                    && other.Names.SequenceEqual(point.Names)
                    && other.Tangent.SequenceEqual(point.Tangent),
                point
            );
        return new(found["kind"].Choice<PathEventKind>(PathFile.NameOf), found.Optional("name")?.Text(), point);
    }

    private PathPoint ReadPoint(Field point, Field? tangent)
    {
        double arcLength = point[CoordinateKeys.ArcLength].Number();
        JsonProperty[] coordinates =
        [
            .. point.Value.EnumerateObject().Where(property => !property.NameEquals(CoordinateKeys.ArcLength)),
        ];
        IEnumerable<string> names = coordinates.Select(property => CoordinateKeys.NameOf(property.Name));
        if (!names.SequenceEqual(lastNames))
            lastNames = [.. names];
        ImmutableArray<double> direction = [.. tangent?.Items().Select(component => component.Number()) ?? []];
        if (!direction.IsEmpty && direction.Length != coordinates.Length)
            throw tangent!.Value.Fault("must have one number for each coordinate");
        ImmutableArray<double> values =
        [
            .. coordinates.Select(property => point.Child(property.Name, property.Value).Number()),
        ];
        return new(lastNames, values, arcLength, direction);
    }

    /// <summary>A JSON value that knows its place, for messages.</summary>
    private readonly record struct Field(JsonElement Value, string Place)
    {
        public Field this[string name] =>
            Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement child)
                ? Child(name, child)
                : throw Fault($"has no \"{name}\"");

        public Field Child(string name, JsonElement value) => new(value, $"{Place}.{name}");

        public Field? Optional(string name) =>
            Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement child)
            && child.ValueKind != JsonValueKind.Null
                ? Child(name, child)
                : null;

        public Field[] Items()
        {
            string place = Place;
            return
            [
                .. Expect(JsonValueKind.Array, "an array")
                    .EnumerateArray()
                    .Select((item, i) => new Field(item, $"{place}[{i}]")),
            ];
        }

        public string Text() => Expect(JsonValueKind.String, "a string").GetString()!;

        public double Number()
        {
            if (Value.ValueKind == JsonValueKind.Null)
                return double.NaN;
            return
                Expect(JsonValueKind.Number, "a number or null").TryGetDouble(out double number)
                && double.IsFinite(number)
                ? number
                : throw Fault("is too large");
        }

        public int Count() =>
            Expect(JsonValueKind.Number, "a number").TryGetInt32(out int count) && count >= 0
                ? count
                : throw Fault("must be a count");

        public T Choice<T>(Func<T, string> nameOf)
            where T : struct, Enum
        {
            string text = Text();
            T[] choices = Enum.GetValues<T>();
            int index = Array.FindIndex(choices, choice => nameOf(choice) == text);
            return index >= 0
                ? choices[index]
                : throw Fault($"must be one of {string.Join(", ", choices.Select(nameOf))}");
        }

        public FormatException Fault(string problem) => new($"Not a path file: {Place} {problem}.");

        private JsonElement Expect(JsonValueKind kind, string what) =>
            Value.ValueKind == kind ? Value : throw Fault($"must be {what}");
    }
}
