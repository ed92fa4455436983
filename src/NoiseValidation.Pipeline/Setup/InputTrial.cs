using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Pipeline.Setup;

/// <summary>A setting that the user must give.</summary>
/// <param name="Why">In the reader's words.</param>
internal sealed record OpenSetting(SettingRequest Request, string Why)
{
    public string Key => Request.Setting.Word();

    public string Example => Request.Example;
}

/// <summary>
/// A trial reading of a file. Each setting that the reader asks for is noted, and stood in for, to find what it asks
/// for next.
/// </summary>
/// <param name="Problem">Why it cannot be read, whatever is set; or empty.</param>
internal sealed record InputTrial(
    FileGuess? Guess,
    IReadOnlyList<OpenSetting> Open,
    string Problem,
    IReadOnlyList<object?> Records
)
{
    private const int MostRecords = 300;

    public static InputTrial Of(InputFile file, IReadOnlyCollection<string> stations)
    {
        List<OpenSetting> open = [];
        var options = InputOptions.Default;
        FileGuess? guess = null;
        while (true)
        {
            try
            {
                guess ??= FileGuess.Of(file, options, stations);
                return new(
                    guess,
                    open,
                    Problem: "",
                    guess is null ? [] : [.. Read(file, guess, options).Take(MostRecords)]
                );
            }
            catch (InputException error)
            {
                if (error.Request is not { } request || open.Exists(asked => asked.Request.Setting == request.Setting))
                {
                    return new(guess, open, error.Message, Records: []);
                }

                open.Add(new(request, error.Message));
                options = options.WithExample(request);
            }
        }
    }

    /// <summary>All of a file's, as far as it can be read with the example of each open setting.</summary>
    public IEnumerable<object?> AllRecords(InputFile file)
    {
        var options = Open.Aggregate(InputOptions.Default, (set, open) => set.WithExample(open.Request));
        return Guess is null || Problem.Length > 0 ? [] : Read(file, Guess, options);
    }

    private static IEnumerable<object?> Read(InputFile file, FileGuess guess, InputOptions options) =>
        guess.Kind.Records(file, guess.Apply(options), new ReadLog(onRejected: _ => { }));
}
