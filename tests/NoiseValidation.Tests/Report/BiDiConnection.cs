using System.Net.WebSockets;
using System.Text.Json;

namespace NoiseValidation.Tests.Report;

/// <summary>A connection to a browser by the W3C's WebDriver BiDi protocol, for one command at a time.</summary>
internal sealed class BiDiConnection : IDisposable
{
    /// <summary>A browser that is silent for this long has hung, and the test fails instead of waiting for ever.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private int lastId;

    /// <summary>Gets the name and the parameters of each event, as it is read.</summary>
    public event Action<string, JsonElement>? EventRead;

    public async Task Connect(Uri address)
    {
        using var patience = new CancellationTokenSource(Patience);
        await socket.ConnectAsync(address, patience.Token);
    }

    /// <summary>Sends a command and returns its result.</summary>
    public async Task<JsonElement> Send(string method, object parameters)
    {
        lastId++;
        var command = new
        {
            id = lastId,
            method,
            @params = parameters,
        };
        byte[] bytes = JsonSerializer.SerializeToUtf8Bytes(command);
        await socket.SendAsync(bytes, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);

        var answer = await Read();
        while (IsEvent(answer))
        {
            answer = await Read();
        }

        return answer.TryGetProperty("result", out var result)
            ? result
            : throw new InvalidOperationException($"The browser refused {method}: {answer}");
    }

    /// <summary>Reads one message, and passes it on if it is an event.</summary>
    public async Task<JsonElement> Read()
    {
        using var patience = new CancellationTokenSource(Patience);
        await using var text = WebSocketStream.CreateReadableMessageStream(socket);
        var message = await JsonSerializer.DeserializeAsync<JsonElement>(text, cancellationToken: patience.Token);
        if (IsEvent(message))
        {
            EventRead?.Invoke($"{message.GetProperty("method")}", message.GetProperty("params"));
        }

        return message;
    }

    public void Dispose() => socket.Dispose();

    private static bool IsEvent(JsonElement message) => message.GetProperty("type").ValueEquals("event");
}
