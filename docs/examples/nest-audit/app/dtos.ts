import { PartialType } from '@nestjs/mapped-types';
import { IsEmail, IsInt, IsOptional, Length, MaxLength, Min } from 'class-validator';

export class NewProduct {
  @Length(3, 40) name!: string;
  @Min(1) @IsInt() cents!: number;
}

export class ProductChange extends PartialType(NewProduct) {}

export class NewOrder {
  @IsEmail() email!: string;
  @MaxLength(200) @IsOptional() note?: string;
}

export class GiftOrder extends NewOrder {
  // Meant to add a rule. class-validator drops the parent's instead.
  @MaxLength(60) override email = '';
}
