namespace Tonic.Fluent.Tests.Resources.ScannedNot;

[Uri("/beside")]
public class Beside : Scanned.Abstract;
