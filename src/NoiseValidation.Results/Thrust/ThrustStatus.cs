namespace NoiseValidation.Results.Thrust;

/// <summary>Whether a fan speed was heard, or why not.</summary>
/// <param name="WhyNot">For the user; null if it was heard.</param>
internal sealed record ThrustStatus(string? WhyNot) : IWorded<ThrustStatus>
{
    private const string OkWord = "ok";

    public static ThrustStatus Ok { get; } = new(WhyNot: null);

    public static ThrustStatus FromWord(string word) => word == OkWord ? Ok : new(word);

    public string Word() => WhyNot ?? OkWord;

    public override string ToString() => Word();
}
